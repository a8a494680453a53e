# A thin front for CMake and the scripts. Everything is built under build/.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 300
# Debian's own, which is the one that sees the python3-* packages.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
NEED = sh scripts/packages.sh

define build
@echo "Building in $(1)"
@cmake -S . -B $(1) -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF $(2) >/dev/null
@cmake --build $(1) -j $(JOBS) $(3) -- --no-print-directory -s
endef

.PHONY: all demo test test-all soak fuzz bench cross lint format font pictures install arduino web package clean

all:
	@command -v cmake >/dev/null && command -v cc >/dev/null || $(NEED) build
	$(call build,build)

demo:
	@$(NEED) build
	@$(MAKE) --no-print-directory all
	@sh scripts/demo.sh build/dotcell

test:
	@$(NEED) build test
	$(call build,build/test,-DDOTCELL_TESTS=ON -DDOTCELL_SANITIZE=ON -DCMAKE_BUILD_TYPE=RelWithDebInfo -DPYTHON=$(PYTHON))
	cd build/test && ctest -j $(JOBS) --output-on-failure
	@! grep -q '^SKIPPED.* needs ' build/test/Testing/Temporary/LastTest.log || \
	    echo "Tests that need other programs were skipped; make test-all installs those, and runs them too."

test-all:
	@$(NEED) build test avr arm clang programs web browser
	@DOTCELL_NO_SKIPS=1 $(MAKE) --no-print-directory test

soak:
	@$(NEED) build test
	$(call build,build/release,-DDOTCELL_TESTS=ON,--target soak)
	build/release/tests/soak 1000000

fuzz:
	@$(NEED) build test clang
	$(call build,build/fuzz,-DCMAKE_C_COMPILER=clang -DDOTCELL_TESTS=ON -DDOTCELL_SANITIZE=ON -DDOTCELL_FUZZ=ON -DCMAKE_BUILD_TYPE=RelWithDebInfo,--target fuzzers)
	ls tests/fuzz/corpus | xargs -P $(JOBS) -n 1 sh scripts/fuzz.sh $(FUZZ_SECONDS)

bench:
	@$(NEED) build test avr
	$(call build,build/release,-DDOTCELL_TESTS=ON,--target dotcell-command dotcell-python stopwatch emulator_speed)
	PYTHONPATH=scripts $(PYTHON) bench/bench.py build/release

cross:
	@$(NEED) build avr arm armhf
	sh scripts/cross.sh
	sh scripts/cross_linux.sh

lint:
	@$(NEED) build test avr arm clang web lint
	sh scripts/lint.sh

format:
	clang-format -i $$(git ls-files '*.c' '*.h' '*.cpp' '*.ino')

font:
	$(PYTHON) scripts/make_font.py

pictures: all
	@$(NEED) avr test
	sh scripts/pictures.sh build/dotcell

install: all
	cmake --install build
	-[ -n "$(DESTDIR)" ] || ldconfig

arduino:
	@$(PYTHON) scripts/make_zips.py build/arduino

web:
	@$(NEED) web
	@$(PYTHON) scripts/build_web.py build/web

package:
	@$(NEED) build package
	$(call build,build/package,-DCMAKE_INSTALL_PREFIX=/usr)
	cd build/package && cpack -B .. && cpack --config CPackSourceConfig.cmake -B ..
	rm -rf build/dist
	$(PYTHON) -c 'import setuptools.build_meta as b; b.build_sdist("build/dist")' >/dev/null
	$(PYTHON) -m pip wheel -q --no-index --no-build-isolation -w build/dist build/dist/*.tar.gz

clean:
	rm -rf build
