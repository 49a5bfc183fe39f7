# How programs and the shared library are named and linked on the SYSTEM that configure found.
# Programs load SONAME and link to LINK_NAME, and SHARED_FILE is what is installed.

# Only some systems set these, and the environment must not.
$(foreach name,EXE SONAME LINK_NAME UNPORTED SYSTEM_LIBS TEST_LDFLAGS TOOL_LDFLAGS,$(eval $(name) =))

SHARED = $(LINK_NAME:%=$(BUILD)/%)
RUN_TESTS = $(EMULATOR) $<
MINOR_VERSIONS = $(subst $() ,.,$(wordlist 2,3,$(subst ., ,$(VERSION))))
exported_names = sed -n 's/^ *\(mft_[a-z0-9_]*\);/$1\1/p' lib/libmft.sym

ifeq ($(SYSTEM),elf)
SONAME = libmft.so.1
LINK_NAME = libmft.so
SHARED_FILE = $(SONAME).$(MINOR_VERSIONS)
PANGO = libpangocairo-1.0.so.0
EXPORTS = lib/libmft.sym
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME) -Wl,--version-script=$(EXPORTS) \
	$(if $(SANITIZE),,-z defs)
endif

ifeq ($(SYSTEM),macos)
SONAME = libmft.1.dylib
LINK_NAME = libmft.dylib
SHARED_FILE = libmft.1.$(MINOR_VERSIONS).dylib
# The loader does not search the folders of Homebrew or MacPorts.
PANGO = $(shell $(PKG_CONFIG) --variable=libdir pangocairo)/libpangocairo-1.0.0.dylib
EXPORTS = $(BUILD)/libmft.exports
SHARED_FLAGS = -dynamiclib -install_name $(call quote,$(libdir)/$(SONAME)) \
	-current_version $(VERSION) -Wl,-exported_symbols_list,$(EXPORTS)

$(EXPORTS): lib/libmft.sym
	@mkdir -p $(@D)
	$(call exported_names,_) >$@
endif

ifeq ($(SYSTEM),windows)
EXE = .exe
SONAME = libmft-1.dll
LINK_NAME = libmft.dll.a
EXPORTS = $(BUILD)/libmft.def
SHARED_FLAGS = -shared -static $(EXPORTS) -Wl,--out-implib,$(SHARED)
UNPORTED = tests/internal/test_cores.c
# mingw-w64's isinf narrows a double in a branch that is never taken.
SYSTEM_CFLAGS += -Wno-float-conversion
# The tests start threads, and give the checker trees too deep for the usual stack. With libgcc
# apart, their faults spare its allocations.
TEST_LDFLAGS = -pthread -Wl,--stack,8388608 -shared-libgcc
# Wine ends with status 0 after some crashes, so the tests must also have written their summary.
RUN_TESTS = rm -f $<.log && CK_LOG_FILE_NAME=$<.log $(EMULATOR) $< && grep -q '^100%: Checks' $<.log

$(EXPORTS): lib/libmft.sym
	@mkdir -p $(@D)
	{ echo 'LIBRARY $(SONAME)' && echo EXPORTS && $(exported_names); } >$@

$(SHARED): $(BUILD)/$(SONAME)
	@touch $@
else ifdef SONAME
$(SHARED): $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@
endif

# It has no shared library.
ifeq ($(SYSTEM),wasm)
EXE = .js
SYSTEM_CFLAGS += -msimd128
SYSTEM_LIBS = -sASYNCIFY -sALLOW_MEMORY_GROWTH
TEST_LDFLAGS = -sEXIT_RUNTIME --pre-js platforms/environment.js
# The tool runs in the page's worker, which may not evaluate text as code.
UNPORTED = cli/base/cores.c cli/base/signals.c
TOOL += platforms
TOOL_LDFLAGS = -sEXIT_RUNTIME -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_NAME=createTool \
	-sEXPORTED_RUNTIME_METHODS=FS -sDYNAMIC_EXECUTION=0 -sASYNCIFY_STACK_SIZE=65536
# Joined to their callers, the inner loops would get the checks that a fiber needs, and run slower.
TOOL_LDFLAGS += -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=19
endif
