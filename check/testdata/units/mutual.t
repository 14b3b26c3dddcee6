% An implementation may import what imports its interface. A file outranks a predefined module.
import Client, Stack, Lock
Stack.push (Client.size + Lock.combination)
put Stack.top % ERROR "has nothing called `top`"
