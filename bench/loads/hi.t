put "hi"
