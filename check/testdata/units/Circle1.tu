unit
module Circle1
    import Circle2
end Circle1
