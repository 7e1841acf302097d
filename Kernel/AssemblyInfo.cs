// The transitions pass large structs, and clearing them on every call is measurable.
[module: SkipLocalsInit]
