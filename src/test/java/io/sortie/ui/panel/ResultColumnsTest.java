package io.sortie.ui.panel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResultColumnsTest {
    @Test
    void aFailingShareIsNotRoundedUpToAPassingOne() {
        assertThat(ResultColumns.percent(94.96, 95)).isEqualTo("94.9 %");
    }
}
