/* The system calls that take a path: PATH_CALL(name, what it does, which argument is the path). */
PATH_CALL(openat, OPEN, 1)
PATH_CALL(statx, STATX, 1)
PATH_CALL(faccessat, ACCESS, 1)
PATH_CALL(readlinkat, READLINK, 1)
#ifdef SYS_faccessat2
PATH_CALL(faccessat2, ACCESS, 1)
#endif
#ifdef SYS_newfstatat
PATH_CALL(newfstatat, STAT, 1)
#endif
#ifdef SYS_open
PATH_CALL(open, OPEN, 0)
PATH_CALL(access, ACCESS, 0)
PATH_CALL(readlink, READLINK, 0)
#endif
#ifdef __x86_64__
PATH_CALL(stat, STAT, 0)
PATH_CALL(lstat, STAT, 0)
#endif
#undef PATH_CALL
