unit
module Lonely
    implement by Client % ERROR "does not say that it implements"
end Lonely
