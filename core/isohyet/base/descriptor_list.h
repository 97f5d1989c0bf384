#pragma once

/// Forward-declares `Type function()` in the enclosing namespace and calls it. A registry can then list each entry
/// (such as a method or a file format) in one line, and the file that defines the entry needs no header.
#define ISOHYET_DESCRIPTOR(Type, function) \
  [] {                                     \
    extern Type function();                \
    return function();                     \
  }()
