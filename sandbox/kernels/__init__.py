"""What compiled kernels are made with: SIMD types, tables, the compiler, its cache, and threads."""
