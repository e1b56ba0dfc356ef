"""The kinds of costs behind an instance. Each gives integer weights, and one exact unit for them."""
