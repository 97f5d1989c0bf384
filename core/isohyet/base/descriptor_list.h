#pragma once

/// Declares and calls `Type function()` of the enclosing namespace, so that an entry in a list is one line and its
/// file needs no header.
#define ISOHYET_DESCRIPTOR(Type, function) \
  [] {                                     \
    extern Type function();                \
    return function();                     \
  }()
