// Package layout has only tests, of the module as a whole: that imports point one
// way, and that what the first release exported is still there.
package layout
