# make              the libraries and the tool, in build/; configures itself on first use
# make check        the test suite; its parts are check-api, -internal, -cli, -python and -project
# make install      also uninstall; both honour prefix, libdir and DESTDIR
# make dist         the source tarball; distcheck builds, tests and installs from it
# make check-cross  the C tests under qemu, for each Debian architecture in CROSS
# make windows      the libraries for Windows; check-windows tests them under Wine
# make wasm         the library as WebAssembly, without threads; check-wasm tests it under Node
# make wheels       Python wheels with GLPK inside, for Linux and Windows; also check-wheels
# make web          the page, build/mft.html; also check-web, lint-web and bench-web
# make soak         every method against brute force, on SOAK_COUNT instances
# make coverage     the lines of lib/ that the C tests do not reach; needs gcovr
# make fuzz         each parser under libFuzzer, for FUZZ_SECONDS
# make bench        libmft beside HiGHS, also on the instances in BENCH_DIR
# make check-abi    the shared library against the baseline, which abi-baseline renews
# make clean        remove the build; distclean removes the configuration too
#
# CC, CFLAGS, CPPFLAGS and LDFLAGS are yours. BUILD=DIR builds elsewhere, SANITIZE=LIST adds
# -fsanitize=LIST, WERROR=1 makes warnings fatal, and TOOL_LINK=shared links mft to libmft.so.
# PDF=no builds mft without --pdf, as does the absence of Pango's headers.

all:

CONFIG = config.mk
ifneq ($(filter-out clean distclean windows wasm wheel%,$(or $(MAKECMDGOALS),all)),)
include $(CONFIG)
endif

BUILD = build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
PYTHON ?= python3
INSTALL ?= install
TOOL_LINK = static
SOAK_COUNT = 10000
CROSS = arm64 armel s390x
FUZZ_SECONDS = 60
BENCH_PYTHON = /usr/bin/python3
pkgconfigdir = $(libdir)/pkgconfig
completiondir = $(datarootdir)/bash-completion/completions

TOOL = cli checker
TEST_SUPPORT = tests/support checker
# Tests link a second copy of the library and the tool, with assertions.
TEST = $(BUILD)/test

.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: all libraries shared check check-api check-internal check-cli check-python check-project check-abi \
	check-cross abi-baseline soak coverage fuzz run-fuzzers bench install uninstall dist distcheck clean \
	distclean FORCE

# Neither a release nor a wheel takes what Python or `pip install -e` leaves in python/.
NOT_SOURCE = --exclude=__pycache__ --exclude='*.egg-info' --exclude='python/mft/libmft*'

include platforms/system.mk platforms/cross.mk web/web.mk

# ---- Configuration ----

configure: configure.ac
	@command -v autoconf >/dev/null || \
		{ echo 'autoconf is missing: install autoconf, or run ./bootstrap' >&2; exit 1; }
	autoconf --force

# Flags given to make apply to that run only; those given to ./configure are kept.
config.mk: configure config.mk.in
	if test -x config.status; then ./config.status --quiet --recheck && ./config.status --quiet; \
	else ./configure --quiet --disable-saved-flags; fi

# $(call package,OPTION,MODULE,DEBIAN-PACKAGE) is expanded only by the recipes that need the module.
package = $(if $(shell command -v $(PKG_CONFIG)),,$(call missing,pkg-config,pkgconf)) \
	$(if $(shell $(PKG_CONFIG) --exists $2 && echo found),,$(call missing,$2,$3)) \
	$(shell $(PKG_CONFIG) $1 $2)
missing = $(error $1 is missing: install $2, or run ./bootstrap)
tool_packages = $(call package,$1,libutf8proc,libutf8proc-dev) \
	$(call package,$1,jansson,libjansson-dev) $(call package,$1,minizip,libminizip-dev) \
	$(call package,$1,expat,libexpat1-dev)
# Only Pango's headers are used here, since the tool loads it when a PDF is asked for.
PDF = $(if $(shell $(PKG_CONFIG) --exists pangocairo 2>/dev/null && echo found),yes,no)
pdf_flags = $(if $(filter yes,$(PDF)),-DMFT_PANGO='"$(PANGO)"' \
	$(patsubst -I%,-isystem %,$(call package,--cflags,pangocairo,libpango1.0-dev)))
test_packages = $(call package,$1,check,check)

# ---- Compiling ----

WARNINGS = -Wall -Wextra -Wshadow -Wconversion $(if $(WERROR),-Werror)
SANITIZERS = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
ALL_CPPFLAGS = -Iinclude -D_POSIX_C_SOURCE=200809L -DMFT_VERSION='"$(VERSION)"' $(SYSTEM_CPPFLAGS) \
	$(CPPFLAGS)
# A fused multiply-add would round differently from one processor to the next.
ALL_CFLAGS = -std=c11 $(THREAD_FLAGS) -fvisibility=hidden -ffp-contract=off $(SYSTEM_CFLAGS) \
	$(WARNINGS) $(SANITIZERS) $(CFLAGS)
# It may be something quicker to start than the CC that links.
COMPILER = $(CC)
COMPILE = $(COMPILER) $(strip $(PART_FLAGS) $(ALL_CPPFLAGS) $(ALL_CFLAGS)) -MMD -MP -c -o $@ $<
LINK = $(CC) $(strip $(ALL_CFLAGS) $(LDFLAGS)) -o $@ $(filter %.o %.a %/$(SONAME) %/$(LINK_NAME),$^)
LIB_LIBS = -lglpk -lm $(ATOMIC_LIBS) $(SYSTEM_LIBS)
TOOL_LIBS = $(strip $(call tool_packages,--libs) $(ICONV_LIBS) $(DL_LIBS) $(LIB_LIBS) $(TOOL_LDFLAGS))
TEST_LIBS = $(strip $(call test_packages,--libs) $(LIB_LIBS) $(TEST_LDFLAGS))

OTHER_THREADS = $(patsubst %,lib/base/platform/%.c,$(filter-out $(THREADS),posix windows fibers))
sources = $(filter-out $(OTHER_THREADS) $(UNPORTED), \
	$(sort $(wildcard $(foreach depth,/ /*/ /*/*/ /*/*/*/,$(addsuffix $(depth)*.c,$1)))))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(call sources,$1))
test_objects = $(patsubst %.c,$(TEST)/obj/%.o,$(call sources,$1))

$(BUILD)/obj/lib/%.o $(TEST)/obj/lib/%.o: PART_FLAGS = -Ilib -fPIC
$(BUILD)/obj/platforms/%.o: PART_FLAGS = -Icli
$(BUILD)/obj/cli/%.o $(TEST)/obj/cli/%.o: PART_FLAGS = -Icli -I. $(call tool_packages,--cflags)
$(BUILD)/obj/cli/print/pdf.o $(TEST)/obj/cli/print/pdf.o: PART_FLAGS = -Icli -I. $(pdf_flags)
$(TEST)/obj/tests/%.o: PART_FLAGS = -Itests -I. $(call test_packages,--cflags)
# faults.c wraps the library's own threads, which link-time optimisation would get around.
$(TEST)/obj/lib/base/platform/%.o: COMPILE += -fno-lto
$(TEST)/obj/tests/api/faults.o: PART_FLAGS = -Itests -Ilib
$(TEST)/obj/tests/api/faults.o: COMPILE += -fvisibility=default
$(TEST)/obj/tests/internal/%.o: PART_FLAGS = -Itests -Ilib -Icli -I. $(call test_packages,--cflags)
$(TEST)/obj/tests/fuzz/%.o: PART_FLAGS = -Itests -Icli -I. $(call tool_packages,--cflags)

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -DNDEBUG

$(TEST)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE)

-include $(patsubst %.o,%.d,$(call objects,lib $(TOOL) bench) \
	$(call test_objects,lib $(TOOL) tests))

# A stamp is rewritten only when its text changes, so that what depends on it is rebuilt just then.
quote = '$(subst ','\'',$1)'
stamp = mkdir -p $(@D) && echo $(call quote,$1) | cmp -s - $@ || echo $(call quote,$1) >$@

$(BUILD)/flags: FORCE
	@$(call stamp,$(CC) $(COMPILER) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(LDFLAGS))

$(BUILD)/obj/cli/print/pdf.o $(TEST)/obj/cli/print/pdf.o: $(BUILD)/pdf
$(BUILD)/pdf: FORCE
	@$(call stamp,$(PDF))

$(BUILD)/inputs: FORCE
	@$(call stamp,$(call sources,lib $(TOOL) tests) $(TOOL_LINK) $(SHARED_FLAGS))

# ---- The libraries and the tool ----

all: $(BUILD)/mft$(EXE) libraries $(BUILD)/libmft.pc
libraries: $(BUILD)/libmft.a shared
shared: $(SHARED)

$(BUILD)/libmft.a: $(call objects,lib)
$(TEST)/libmft.a: $(call test_objects,lib)
$(BUILD)/libmft.a $(TEST)/libmft.a: $(BUILD)/inputs
	@mkdir -p $(@D) && rm -f $@
	$(AR) qcs $@ $(filter %.o,$^)

ifdef SONAME
$(BUILD)/$(SONAME): $(call objects,lib) $(EXPORTS) $(BUILD)/inputs
	$(LINK) $(SHARED_FLAGS) $(LIB_LIBS)
endif

$(BUILD)/mft$(EXE): $(call objects,$(TOOL)) \
	$(BUILD)/$(if $(filter shared,$(TOOL_LINK)),$(SONAME),libmft.a)
$(TEST)/mft: $(call test_objects,$(TOOL)) $(TEST)/libmft.a
$(BUILD)/mft$(EXE) $(TEST)/mft:
	$(LINK) $(TOOL_LIBS)

PC_TEXT = sed -e 's|@prefix@|$(prefix)|' -e 's|@VERSION@|$(VERSION)|' \
	-e 's|@libdir@|$(libdir:$(prefix)/%=$${prefix}/%)|' \
	-e 's|@includedir@|$(includedir:$(prefix)/%=$${prefix}/%)|' \
	-e 's|@STATIC_LIBS@|$(strip -lglpk $(GLPK_STATIC_LIBS) -lm $(ATOMIC_LIBS) $(THREAD_FLAGS))|' \
	libmft.pc.in

$(BUILD)/libmft.pc: FORCE
	@mkdir -p $(@D) && $(PC_TEXT) | cmp -s - $@ || { rm -f $@ && $(PC_TEXT) >$@; }

# ---- Tests ----

UNITTEST = $(PYTHON) -B -m unittest discover --start-directory

check: check-api check-internal check-cli check-python check-project

$(TEST)/api$(EXE): $(call test_objects,tests/api $(TEST_SUPPORT)) $(TEST)/libmft.a
# The static library only gives faults.c the inner names that it wraps, if there is a shared one.
$(BUILD)/answers$(EXE): $(call test_objects,tests/cross $(TEST_SUPPORT)) \
	$(patsubst %,$(TEST)/obj/tests/api/%.o,common faults workloads) $(SHARED) $(BUILD)/libmft.a
$(TEST)/api$(EXE) $(BUILD)/answers$(EXE): tests/api/link.flags
	$(LINK) @tests/api/link.flags $(TEST_LIBS)

$(BUILD)/answers.txt: $(BUILD)/answers$(EXE)
	LD_LIBRARY_PATH=$(BUILD) $(EMULATOR) $< >$@

$(TEST)/obj/cli/base/cores.o: PART_FLAGS = -Icli
$(TEST)/internal$(EXE): $(call test_objects,tests/internal $(TEST_SUPPORT)) \
	$(if $(filter tests/%,$(UNPORTED)),,$(TEST)/obj/cli/base/cores.o) $(TEST)/libmft.a
$(BUILD)/soak: $(call test_objects,tests/soak $(TEST_SUPPORT)) $(TEST)/libmft.a
$(TEST)/internal$(EXE) $(BUILD)/soak:
	$(LINK) $(TEST_LIBS)

check-api check-internal: check-%: $(TEST)/%$(EXE)
	$(RUN_TESTS)

check-cli: $(TEST)/mft
	MFT=$(abspath $<) PDF=$(PDF) $(UNITTEST) tests/cli

check-python: $(BUILD)/$(SONAME)
	MFT_LIBRARY=$(abspath $<) PYTHONPATH=$(CURDIR)/python $(UNITTEST) tests/python

check-project: all
	BUILD=$(abspath $(BUILD)) CC='$(CC)' CXX='$(CXX)' $(UNITTEST) tests/project

soak: $(BUILD)/soak
	$< $(SOAK_COUNT)

coverage:
	@command -v gcovr >/dev/null || { echo 'gcovr is missing: install gcovr' >&2; exit 1; }
	mkdir -p $(BUILD)/coverage && find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) BUILD=$(BUILD)/coverage CFLAGS='-O1 -g --coverage' check-api check-internal
	gcovr --root . --filter lib/ $(BUILD)/coverage

FUZZERS = $(patsubst tests/fuzz/%.c,$(BUILD)/fuzzers/%,$(call sources,tests/fuzz))

$(FUZZERS): $(BUILD)/fuzzers/%: $(TEST)/obj/tests/fuzz/%.o \
		$(filter-out %/cli/main.o,$(call test_objects,$(TOOL))) $(TEST)/libmft.a
	@mkdir -p $@.corpus
	$(LINK) -fsanitize=fuzzer $(TOOL_LIBS)

fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang SANITIZE=fuzzer-no-link,address,undefined run-fuzzers

run-fuzzers: $(FUZZERS)
	for fuzzer in $^; do $$fuzzer -max_total_time=$(FUZZ_SECONDS) -artifact_prefix=$$fuzzer- \
		-max_len=8192 $(FUZZ_FLAGS) $$fuzzer.corpus examples tests/fuzz/seeds tests/cli/fixtures || exit; done

BENCHES = $(patsubst %.c,$(BUILD)/%,$(call sources,bench))

$(BENCHES): $(BUILD)/%: $(BUILD)/obj/%.o $(BUILD)/libmft.a
	@mkdir -p $(@D)
	$(LINK) $(LIB_LIBS)

bench: all $(BENCHES)
	$(BENCH_PYTHON) bench/run.py --build $(BUILD) $(BENCH_DIR)

# ---- The ABI ----

# The baseline in lib/ holds what mft.h shows, so the insides of a handle may change freely.
# Any difference fails the check. Renew the baseline after an addition, never to hide a change.
$(BUILD)/libmft.abi: $(BUILD)/$(SONAME)
	@readelf -S $< | grep -q debug_info || { echo 'the ABI is read from -g output' >&2; exit 1; }
	abidw --headers-dir include --drop-private-types --exported-interfaces-only --no-show-locs \
		--no-corpus-path --no-comp-dir-path --no-architecture --no-elf-needed \
		--type-id-style hash --out-file $@ $<

# Constants are compiled into callers, where abidiff cannot see them.
$(BUILD)/libmft.constants: include/mft.h
	@mkdir -p $(@D)
	$(CC) -E -dM $< | grep '^#define MFT_[A-Z_]* [0-9]' | grep -v MFT_VERSION_ | LC_ALL=C sort >$@

check-abi: $(BUILD)/libmft.abi $(BUILD)/libmft.constants
	abidiff --no-default-suppression lib/libmft.abi $(BUILD)/libmft.abi
	diff -u lib/libmft.constants $(BUILD)/libmft.constants

abi-baseline: $(BUILD)/libmft.abi $(BUILD)/libmft.constants
	cp $^ lib

# ---- Installing ----

MAN3 = $(notdir $(wildcard man/*.3))
# The other names in a page's NAME section, each of which becomes a link to it.
man_links = $(filter-out $1,$(shell sed -n '/^\.Nd/q; s/^\.Nm \([a-z_]*\).*/\1.3/p' man/$1))
DOCS = README.md $(wildcard docs/* examples/*)
# $(call installed,DIR,FILES)
installed = $(foreach file,$2,"$(DESTDIR)$1/$(file)")
REFRESH_LOADER = if test -z "$(DESTDIR)" && test "$$(id -u)" = 0; then \
	PATH="$$PATH:/sbin" ldconfig || :; fi

install: all
	mkdir -p $(call installed,$(mandir),man1 man3) $(call installed,$(docdir),docs examples) \
		"$(DESTDIR)$(bindir)" "$(DESTDIR)$(includedir)" "$(DESTDIR)$(libdir)" \
		"$(DESTDIR)$(pkgconfigdir)" "$(DESTDIR)$(completiondir)"
	$(INSTALL) -m 755 $(BUILD)/mft "$(DESTDIR)$(bindir)"
	$(INSTALL) -m 644 include/mft.h "$(DESTDIR)$(includedir)"
	$(INSTALL) -m 644 $(BUILD)/libmft.a "$(DESTDIR)$(libdir)"
	$(INSTALL) -m 755 $(BUILD)/$(SONAME) "$(DESTDIR)$(libdir)/$(SHARED_FILE)"
	ln -sf $(SHARED_FILE) "$(DESTDIR)$(libdir)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(libdir)/$(LINK_NAME)"
	$(INSTALL) -m 644 $(BUILD)/libmft.pc "$(DESTDIR)$(pkgconfigdir)"
	$(INSTALL) -m 644 cli/mft.bash "$(DESTDIR)$(completiondir)/mft"
	$(INSTALL) -m 644 man/mft.1 "$(DESTDIR)$(mandir)/man1"
	$(INSTALL) -m 644 $(MAN3:%=man/%) "$(DESTDIR)$(mandir)/man3"
	@cd "$(DESTDIR)$(mandir)/man3" $(foreach page,$(MAN3), \
		$(foreach link,$(call man_links,$(page)),&& ln -sf $(page) $(link)))
	@for file in $(DOCS); do $(INSTALL) -m 644 $$file "$(DESTDIR)$(docdir)/$$file" || exit; done
	@$(REFRESH_LOADER)

uninstall:
	@rm -f $(call installed,$(bindir),mft) $(call installed,$(includedir),mft.h) \
		$(call installed,$(libdir),libmft.a $(LINK_NAME) $(SONAME) $(SHARED_FILE)) \
		$(call installed,$(pkgconfigdir),libmft.pc) $(call installed,$(completiondir),mft) \
		$(call installed,$(docdir),$(DOCS)) $(call installed,$(mandir)/man1,mft.1) \
		$(call installed,$(mandir)/man3,$(MAN3) $(foreach page,$(MAN3),$(call man_links,$(page))))
	@rmdir $(call installed,$(docdir),docs examples) "$(DESTDIR)$(docdir)" 2>/dev/null || :
	@$(REFRESH_LOADER)

# ---- Releasing ----

RELEASE = libmft-$(VERSION)
DIST = .ci .clang-format .clang-tidy .flake8 .gitignore COPYING ChangeLog MANIFEST.in Makefile \
	README.md bench bootstrap checker cli config.mk.in configure configure.ac docs eslint.config.mjs \
	examples include lib libmft.pc.in man package.json package-lock.json platforms pyproject.toml \
	python setup.py tests tsconfig.json web
DISTCHECK = $(abspath $(BUILD))/distcheck

dist: configure
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(RELEASE).tar.gz --transform 's|^|$(RELEASE)/|' --sort=name --owner=0 \
		--group=0 $(NOT_SOURCE) $(DIST)

check-cross: dist
	+for arch in $(CROSS); do \
		$(SHELL) tests/cross/run $$arch $(BUILD)/$(RELEASE).tar.gz $(BUILD)/cross || exit; done

distcheck: dist
	rm -rf $(DISTCHECK) && mkdir $(DISTCHECK)
	tar -xzf $(BUILD)/$(RELEASE).tar.gz -C $(DISTCHECK)
	$(MAKE) -C $(DISTCHECK)/$(RELEASE) BUILD=build prefix=$(DISTCHECK)/prefix check install
	PREFIX=$(DISTCHECK)/prefix $(UNITTEST) tests/install
	$(MAKE) -C $(DISTCHECK)/$(RELEASE) BUILD=build prefix=$(DISTCHECK)/prefix uninstall
	! find $(DISTCHECK)/prefix ! -type d | grep .
	rm -rf $(DISTCHECK)

clean:
	rm -rf $(BUILD)

distclean: clean
	rm -rf config.mk config.log config.status configure~ autom4te.cache python/*.egg-info
