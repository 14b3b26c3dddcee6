package stream

// Length is the number of bytes in a file. It is not known for a standard stream, nor for a file that cannot seek.
func (s *Stream) Length() (length int64, known bool) {
	position := s.Tell()
	if s.file == nil || s.SeekEnd() != nil {
		return 0, false
	}
	length = s.Tell()
	return length, s.SeekTo(position) == nil
}

// FirstLayoutUse is true once for each stream. The interpreter asks before
// each transfer whose size depends on the layout of binary files.
func (s *Stream) FirstLayoutUse() bool {
	first := !s.layoutUsed
	s.layoutUsed = true
	return first
}
