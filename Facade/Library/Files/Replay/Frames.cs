namespace PureQueue;

/// <summary>The frames of a trace: one for each transition, with its decisions and a check, and one for the end. See docs/formats.md.</summary>
internal static class Frames
{
    // A first byte below LongEvent is an event with that many decisions.
    public const byte LongEvent = 250;
    public const byte Start = 251;
    public const byte Change = 252;
    public const byte End = 253;

    // A decision is one byte if it is a whole number from -1 to 253, and otherwise this byte and a double.
    private const byte Wide = 255;

    public static void Write(BinaryWriter writer, Cause cause, in Core core, List<double> decisions, ulong digest)
    {
        var head =
            cause == Cause.Start ? Start
            : cause == Cause.Change ? Change
            : (byte)Math.Min(decisions.Count, LongEvent);
        writer.Write(head);
        if (head == Change)
        {
            writer.Write(core.Time);
            StoredRun.WriteModel(new(writer), core.Plan.Network);
        }

        if (head >= LongEvent)
            writer.Write7BitEncodedInt(decisions.Count);
        foreach (var decision in decisions)
        {
            var isSmall =
                decision is >= -1 and < Wide - 1
                && BitConverter.DoubleToInt64Bits(decision) == BitConverter.DoubleToInt64Bits((int)decision);
            writer.Write(isSmall ? (byte)(decision + 1) : Wide);
            if (!isSmall)
                writer.Write(decision);
        }

        writer.Write((ushort)digest);
    }

    /// <summary>Reads a frame's decisions into the tape, and gives its check.</summary>
    public static ushort ReadDecisions(BinaryReader reader, byte head, List<double> tape)
    {
        tape.Clear();
        for (var left = head >= LongEvent ? reader.Read7BitEncodedInt() : head; left > 0; left--)
            tape.Add(reader.ReadByte() is not Wide and var small ? small - 1 : reader.ReadDouble());
        return reader.ReadUInt16();
    }

    public static void WriteEnd(BinaryWriter writer, double time, StopReason? reason)
    {
        writer.Write(End);
        writer.Write(time);
        writer.Write((byte)(reason + 1 ?? 0));
    }

    /// <summary>A running hash of every event and record. Each frame keeps 16 bits of it, so a difference that slips past one frame shows in the next.</summary>
    public static ulong Digest(ulong digest, in Core core, Journal journal, Cause cause)
    {
        digest = Add(Add(digest, core.Time), core.NextDate);
        if (cause == Cause.Event)
            digest = Hash.Of(digest, (long)journal.Pick.Node << 8 | (long)journal.Pick.Kind);
        foreach (ref readonly var note in journal.Notes)
        {
            if (!note.IsRecord)
                continue;
            var (stint, visit) = (note.Stint, note.Stint.Visit);
            digest = Hash.Of(
                Hash.Of(digest, visit.Id << 8 | (long)note.Kind),
                (long)note.Node << 40 | (note.Destination + 2L) << 16 | (ushort)visit.Class
            );
            digest = Add(
                Add(Hash.Of(digest, stint.Server ?? 0), visit.Arrival),
                double.IsNaN(stint.Start) ? -1 : stint.Start
            );
        }

        return digest;
    }

    private static ulong Add(ulong digest, double value) => Hash.Of(digest, BitConverter.DoubleToInt64Bits(value));
}
