package io.sortie.format.phone;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.format.device.ForwardingSink;
import java.util.function.DoubleUnaryOperator;

/** Passes samples on with their times mapped to another clock. */
final class RetimedSink extends ForwardingSink {
    private final DoubleUnaryOperator clock;

    RetimedSink(SampleSink target, DoubleUnaryOperator clock) {
        super(target);
        this.clock = clock;
    }

    @Override
    public void add(Channel channel, double time, double value) {
        target.add(channel, clock.applyAsDouble(time), value);
    }
}
