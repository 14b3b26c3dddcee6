% A call that needs the network is refused as such, not as an undeclared name.
put "never printed"
put Net.LocalName % ERROR "network"
