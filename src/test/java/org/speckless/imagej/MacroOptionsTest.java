package org.speckless.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MacroOptionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"C:\\my scans\\a.tif", "C:\\scan [1] copy.tif", "a [1]", "a [b.tif", "a]b.tif", ""})
    void aBracketedValueEndsAtItsOwnBracket(String path) {
        assertThat(MacroOptions.parse("open=[" + path + "] dataset=[H H] stack"))
                .containsExactly(entry("open", path), entry("dataset", "H H"), entry("stack", "true"));
    }
}
