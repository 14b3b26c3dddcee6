class Animal
    export speak, legs, noise, ~. age % ERROR "unqualified"
    var legs, age, hidden := 4
    const noise := "..."
    procedure breathe
    end breathe
    procedure speak
        var other : ^Animal := self
        put other -> hidden % ERROR "does not export `hidden`"
        const stored := breathe % ERROR "cannot be used as a value"
    end speak
end Animal
class Dog
    inherit Animal
    export bark, hidden, speak % ERROR "which it inherits" % WARNING "already exported"
    var legs := 3 % ERROR "inherited from `Animal`"
    procedure bark
        Animal.speak
        put Animal.hidden, age
        var age := 1
    end bark
    body procedure breathe % ERROR "cannot be overridden"
    end breathe
    body procedure speak
    end speak
    body procedure speak % WARNING "overridden twice"
    end speak
end Dog
class Cat
    inherit Animal
    procedure speak % ERROR "write `body procedure speak`"
    end speak
    class Kitten % ERROR "inside a class"
    end Kitten
    process purr
    end purr
end Cat
class Orphan
    inherit Nobody % ERROR "`Nobody` has not been declared"
    body procedure anything
    end anything
    put whatever
end Orphan
class Itself
    inherit Itself % ERROR "before its declaration"
end Itself

var pet : ^Animal
var dog : ^Dog
var cat : ^Cat
var any : ^anyclass := pet
var loose : unchecked ^Animal := pet
var whole : Animal % ERROR "pointer to Animal"
pet := loose
dog := pet
dog := cheat (^Dog, pet)
dog := cat % ERROR "neither `Cat` nor `Dog`"
dog := nil (Animal) % ERROR "expected a pointer to Dog"
pet -> bark % ERROR "`Dog (…).bark`"
Dog (pet).bark
any -> speak % ERROR "exports nothing"
put Animal.noise
put Animal.legs % ERROR "each object"
Animal.speak % ERROR "each object"
^pet := ^pet % ERROR "whole object"
new Animal, dog % ERROR "cannot locate"
new Dog % ERROR "needs a pointer"
put objectclass (pet) >= Dog, pet = dog
put dog = cat % ERROR "cannot compare"
put objectclass (1) = Dog % ERROR "pointer to a class"
const kind := objectclass (pet) % ERROR "only be compared"
