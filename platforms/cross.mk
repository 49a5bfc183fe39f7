# Builds with a GLPK of their own, each in $(BUILD)/PLATFORM: see docs/platforms.md.
# `standalone` is this machine's platform, for the wheel.

PLATFORMS = windows wasm standalone
SOURCES = $(BUILD)/sources
MINGW = x86_64-w64-mingw32
MINGW_LICENCE = /usr/share/doc/mingw-w64-common/copyright
WASM_COMPILER = emcc
WHEEL_PYTHON = $(PYTHON)

windows_TOOLS = CC=$(MINGW)-gcc AR=$(MINGW)-ar
windows_HOST = --host=$(MINGW)
windows_EMULATOR = env WINEPREFIX=$(abspath $(BUILD))/windows/wine WINEDEBUG=-all \
	WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe,winedbg.exe= \
	WINEPATH="$(call folder_of,libgcc_s_seh-1.dll);$(call folder_of,libwinpthread-1.dll)" wine
folder_of = $(dir $(shell $(MINGW)-gcc -print-file-name=$1))

wasm_TOOLS = CC=emcc AR=emar COMPILER=$(call quote,$(WASM_COMPILER))
wasm_HOST = --host=wasm32-unknown-emscripten
# A test gives the checker, which is not in the library, a tree too deep for Node's usual stack.
wasm_EMULATOR = node --no-experimental-fetch --stack-size=2000

standalone_TOOLS = CC=$(call quote,$(CC)) AR=$(call quote,$(AR))

# Debian's Emscripten finds its modules only so, under a Node that is not Debian's.
export NODE_PATH ?= /usr/share/nodejs

# Each takes a PLATFORM.
prefix_of = $(abspath $(BUILD))/$1/prefix
settings_of = $($1_TOOLS) CPPFLAGS='-isystem $(prefix_of)/include' LDFLAGS=-L$(prefix_of)/lib
make_for = PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR=$(prefix_of)/lib/pkgconfig $(MAKE) $(settings_of) \
	BUILD=$(BUILD)/$1 CONFIG=$(BUILD)/$1/config.mk EMULATOR=$(call quote,$($1_EMULATOR))

# $(call dependency,PLATFORM,NAME) is a target that has platforms/dependencies build NAME.
dependency = $(BUILD)/$1/prefix/$2.built

.PHONY: $(PLATFORMS) $(PLATFORMS:%=check-same-%) check-windows check-wasm wheels wheel-linux \
	wheel-windows wheel-tools check-wheels
.PRECIOUS: $(BUILD)/%.built $(BUILD)/%/config.mk

$(BUILD)/%.built: platform = $(firstword $(subst /, ,$*))
$(BUILD)/%.built: platforms/dependencies
	$($(platform)_TOOLS) CFLAGS='-O2 -fPIC' $< $(SOURCES) $(@D) $(*F)
	@touch $@

$(BUILD)/%/config.mk: $(call dependency,%,glpk) configure config.mk.in
	cd $(@D) && $(CURDIR)/configure --quiet --disable-saved-flags $($*_HOST) $(call settings_of,$*)

$(PLATFORMS): %: $(BUILD)/%/config.mk
	+$(call make_for,$*) libraries

check-windows check-wasm: check-%: check-same-%
	+$(call make_for,$*) check-api check-internal

$(PLATFORMS:%=check-same-%): check-same-%: % $(call dependency,%,check) $(BUILD)/answers.txt
	+$(call make_for,$*) $(BUILD)/$*/answers.txt
	diff -u --strip-trailing-cr $(BUILD)/answers.txt $(BUILD)/$*/answers.txt

# ---- Wheels ----

# $(call wheel,PLATFORM,LIBRARY,LICENCES) packs a copy of the package that has the library in it.
define wheel
rm -rf $(BUILD)/$1/wheel && mkdir -p $(BUILD)/$1/wheel
tar -c $(NOT_SOURCE) configure.ac docs/python.md pyproject.toml python setup.py | \
	tar -x -C $(BUILD)/$1/wheel
cp $(BUILD)/$1/$2 COPYING $(BUILD)/$1/wheel/python/mft
cat platforms/NOTICE $(BUILD)/$1/prefix/licences/glpk $3 >$(BUILD)/$1/wheel/python/mft/NOTICE
MFT_STANDALONE=$2 $(WHEEL_PYTHON) -m build --wheel --no-isolation --outdir $(BUILD)/wheels \
	$(BUILD)/$1/wheel >$(BUILD)/$1/wheel.log
endef

wheels: wheel-linux wheel-windows

wheel-tools:
	@$(WHEEL_PYTHON) -c 'import build.__main__, setuptools, wheel' 2>/dev/null || { echo >&2 \
		'$(WHEEL_PYTHON) lacks build, setuptools or wheel: install them, or set WHEEL_PYTHON'; exit 1; }

wheel-linux: wheel-tools standalone
	$(call wheel,standalone,libmft.so.1)

wheel-windows: wheel-tools windows
	$(call wheel,windows,libmft-1.dll,$(MINGW_LICENCE))

check-wheels: wheels check-same-standalone
	BUILD=$(abspath $(BUILD)) $(WHEEL_PYTHON) -B -m unittest discover --start-directory tests/cross
