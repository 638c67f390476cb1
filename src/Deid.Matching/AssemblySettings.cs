// Scratch buffers on the stack are written before they are read, so clearing them is wasted time.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
