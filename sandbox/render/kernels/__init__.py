"""What compiled kernels are made with: the compiler's set-up, vector types and threads."""
