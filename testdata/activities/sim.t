% This program's name does not hide the module Sim, from it or from the programs beside it.
import Sim

put Sim.Current = nil
