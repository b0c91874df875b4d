package io.sortie.sim.sensor;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.TrueState;
import java.util.HashMap;
import java.util.Map;

/** One instrument at work during one flight. */
final class InstrumentRun {
    /** Values keep this many parts of their written unit, which is far below any modelled error. */
    private static final double PARTS = 1e3;

    /** A millimetre, in degrees of latitude. */
    private static final double POSITION_PARTS = 1e8;

    /** Time stamps are whole tenths of a millisecond. */
    private static final double TICKS = 1e4; // 1/s

    private final Device device;
    private final Instrument instrument;
    private final double epoch;
    private final HeadMotion head;
    private final Noise timing;
    private final Sensor.Sampler sampler;
    private final Map<Channel, SampleSink.Column> columns = new HashMap<>();
    private long count;
    private double stamp;
    private double last = Double.NaN;

    /** {@code start} is the flight's, in Unix seconds. */
    InstrumentRun(Device device, Instrument instrument, double start, HeadMotion head, Noise noise, SampleSink sink) {
        this.device = device;
        this.instrument = instrument;
        this.head = head;
        epoch = start + device.clockError();
        timing = noise.of("timing");
        sampler = instrument.sensor().start(noise);
        instrument.channels().forEach(channel -> columns.put(channel, sink.column(channel)));
        do {
            schedule();
        } while (stamp < instrument.latency());
    }

    /** Takes the samples that fall in one step of the flight. */
    void observe(TrueState before, TrueState after) {
        while (stamp - instrument.latency() <= after.time()) {
            double time = stamp - instrument.latency();
            boolean silent =
                    instrument.outage().filter(span -> span.contains(stamp)).isPresent();
            sampler.sample(
                    input(before.towards(after, time), angularAcceleration(before, after)),
                    silent ? (channel, value) -> {} : this::store);
            last = time;
            schedule();
        }
    }

    private void schedule() {
        stamp = Math.rint((count / instrument.rate() + (count == 0 ? 0 : timing.within(instrument.jitter()))) * TICKS)
                / TICKS;
        count++;
    }

    private static Vector3 angularAcceleration(TrueState before, TrueState after) {
        return after.body().rate().minus(before.body().rate()).times(1 / (after.time() - before.time()));
    }

    private SensorInput input(TrueState truth, Vector3 angularAcceleration) {
        HeadMotion.Attitude attitude = head.at(truth.time());
        BodyState body = truth.body();
        boolean worn = device.carrier() == Device.Carrier.HEAD;
        Rotation deviceToBody = worn ? attitude.headToBody().times(device.mount()) : device.mount();
        Vector3 ownRate = worn ? device.mount().inverse().apply(attitude.rate()) : Vector3.ZERO;
        CabinPoint point = worn ? head.wornAt(truth.time()) : CabinPoint.fixed(device.position());
        return new SensorInput(
                truth,
                attitude.headToBody(),
                body.bodyToNed().times(deviceToBody),
                deviceToBody.inverse().apply(body.rate()).plus(ownRate),
                deviceToBody.inverse().apply(truth.force().plus(point.extraForce(body.rate(), angularAcceleration))),
                Double.isNaN(last) ? 0 : truth.time() - last);
    }

    private void store(Channel channel, double value) {
        SampleSink.Column column = columns.get(channel);
        if (column != null) {
            double parts = channel.equals(LATITUDE) || channel.equals(LONGITUDE) ? POSITION_PARTS : PARTS;
            Unit unit = channel.unit();
            column.add(epoch + stamp, channel.wrapped(unit.toSi(Math.rint(unit.fromSi(value) * parts) / parts + 0.0)));
        }
    }
}
