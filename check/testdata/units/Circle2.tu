unit
module Circle2
    import Circle1 % ERROR "in a circle"
end Circle2
