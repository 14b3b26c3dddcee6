// Package layout has only tests, of the module as a whole: that imports point one way, that
// what the first release exported is still there, and that another module can embed it.
package layout
