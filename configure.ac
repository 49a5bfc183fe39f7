dnl Generates config.mk only. The version is written here and in mft.h, and a test compares them.
AC_INIT([libmft], [1.2.0])
AC_CONFIG_SRCDIR([include/mft.h])

AC_ARG_ENABLE([saved-flags],
    [AS_HELP_STRING([--disable-saved-flags],
        [keep CC, CFLAGS, CPPFLAGS and LDFLAGS out of config.mk])],
    [], [enable_saved_flags=yes])
AC_SUBST([enable_saved_flags])

dnl AC_PROG_CC says that there is no compiler, but not where to get one.
AS_IF([test -z "$CC" && ! command -v gcc >/dev/null && ! command -v cc >/dev/null],
    [AC_MSG_ERROR([a C compiler is missing: install gcc and libc6-dev, or run ./bootstrap])])
AC_PROG_CC

dnl SYSTEM chooses a part of platforms/system.mk, and THREADS a file in lib/base/platform.
SYSTEM=elf THREADS=posix
AC_CHECK_DECL([__APPLE__], [SYSTEM=macos SYSTEM_CPPFLAGS=-D_DARWIN_C_SOURCE])
AC_CHECK_DECL([_WIN32], [SYSTEM=windows THREADS=windows SYSTEM_CPPFLAGS=-DMFT_THREADS_WINDOWS])
AC_CHECK_DECL([__EMSCRIPTEN__], [SYSTEM=wasm THREADS=fibers SYSTEM_CPPFLAGS=-DMFT_THREADS_FIBERS])
AC_SUBST([SYSTEM])
AC_SUBST([THREADS])
AC_SUBST([SYSTEM_CPPFLAGS])

AS_IF([test $THREADS = posix], [
    THREAD_FLAGS=-pthread
    AC_CHECK_FUNC([pthread_cond_timedwait_relative_np],
        [SYSTEM_CPPFLAGS="$SYSTEM_CPPFLAGS -DMFT_HAVE_RELATIVE_WAIT"])
    AC_CHECK_DECL([MADV_HUGEPAGE], [SYSTEM_CPPFLAGS="$SYSTEM_CPPFLAGS -DMFT_HAVE_HUGE_PAGES"], [],
        [#define _DEFAULT_SOURCE
        #include <sys/mman.h>])])
AC_SUBST([THREAD_FLAGS])

dnl On Windows, GCC keeps AVX registers on a stack that it has not aligned for them.
AS_IF([test $SYSTEM = windows], [
    saved_cflags=$CFLAGS
    CFLAGS=-Wa,-muse-unaligned-vector-move
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM()], [SYSTEM_CFLAGS=$CFLAGS],
        [AC_CHECK_DECL([__clang__], [], [AC_MSG_ERROR([binutils 2.38 or later is needed])])])
    CFLAGS=$saved_cflags])
AC_SUBST([SYSTEM_CFLAGS])

m4_define([MFT_NO_GLPK],
    [AC_MSG_ERROR([GLPK 4.61 or later is missing: install libglpk-dev (Fedora: glpk-devel), or run ./bootstrap])])
AC_CHECK_HEADER([glpk.h], [], [MFT_NO_GLPK])
AC_CHECK_LIB([glpk], [glp_config], [:], [MFT_NO_GLPK], [-lm])

dnl GLPK has no pkg-config file. A static link gets whichever of its usual dependencies exist.
AC_MSG_CHECKING([what a static GLPK needs])
saved_libs=$LIBS
GLPK_STATIC_LIBS=
for library in -lamd -lcolamd -lsuitesparseconfig -lgmp -lz -lltdl; do
    LIBS=$library
    AC_LINK_IFELSE([AC_LANG_PROGRAM()], [GLPK_STATIC_LIBS="$GLPK_STATIC_LIBS $library"])
done
LIBS=$saved_libs
AC_MSG_RESULT([${GLPK_STATIC_LIBS:-nothing}])
AC_SUBST([GLPK_STATIC_LIBS])

dnl Some 32-bit processors, such as armel and mipsel, need a library for 64-bit atomics.
AC_MSG_CHECKING([what 64-bit atomics need])
for ATOMIC_LIBS in '' -latomic; do
    LIBS="$ATOMIC_LIBS $saved_libs"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <stdatomic.h>
        _Atomic unsigned long long sum;]], [[return atomic_fetch_add(&sum, 1) > 0;]])], [break])
done
LIBS=$saved_libs
AC_MSG_RESULT([${ATOMIC_LIBS:-nothing}])
AC_SUBST([ATOMIC_LIBS])

AC_CHECK_FUNC([iconv_open], [], [AC_CHECK_LIB([iconv], [iconv_open], [ICONV_LIBS=-liconv],
    [AC_CHECK_LIB([iconv], [libiconv_open], [ICONV_LIBS=-liconv])])])
AC_SUBST([ICONV_LIBS])

AC_CHECK_FUNC([dlopen], [], [AC_CHECK_LIB([dl], [dlopen], [DL_LIBS=-ldl])])
AC_SUBST([DL_LIBS])

AC_CONFIG_FILES([config.mk])
AC_OUTPUT
