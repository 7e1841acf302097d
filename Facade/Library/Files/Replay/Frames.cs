namespace PureQueue;

/// <summary>
/// The frames of a trace: one for each move, with its decisions and a check, and one for the end. See docs/formats.md.
/// </summary>
internal static class Frames
{
    // A first byte below LongEvent is an event with that many decisions.
    public const byte LongEvent = 250;
    public const byte Start = 251;
    public const byte Change = 252;
    public const byte End = 253;
    public const byte Closing = 254;
    public const byte Reseed = 255;

    // A decision is one byte if it is a whole number from -1 to 253, and otherwise this byte and a double.
    private const byte Wide = 255;

    public static void Write(EnvelopeWriter file, Journal journal, ulong digest, TracedModels models)
    {
        var head = journal.Cause switch
        {
            Cause.Start => Start,
            Cause.Change => Change,
            Cause.Closing => Closing,
            Cause.Reseed => Reseed,
            _ => (byte)Math.Min(journal.Decisions.Length, LongEvent),
        };
        file.Body.Write(head);
        if (head is Change or Closing or Reseed)
            file.Body.Write(journal.Time);
        if (head == Change)
            models.Write(file.Archive, journal.Plan.Network);
        if (head == Reseed)
            file.Body.Write(journal.Plan.Source.Seed);

        if (head >= LongEvent)
            file.Body.Write7BitEncodedInt(journal.Decisions.Length);
        foreach (var decision in journal.Decisions)
            WriteDecision(file.Body, decision);
        file.Body.Write((ushort)digest);
    }

    public static List<double> ReadDecisions(BinaryReader reader, byte head)
    {
        var count = head >= LongEvent ? reader.Read7BitEncodedInt() : head;
        var decisions = new List<double>();
        while (decisions.Count < count)
        {
            var first = reader.ReadByte();
            decisions.Add(first == Wide ? reader.ReadDouble() : first - 1);
        }

        return decisions;
    }

    public static void WriteEnd(BinaryWriter writer, double time, StopReason? reason)
    {
        writer.Write(End);
        writer.Write(time);
        writer.Write((byte)(reason + 1 ?? 0));
    }

    public static StopReason? ReadStopReason(BinaryReader reader)
    {
        var reason = (StopReason)(reader.ReadByte() - 1);
        return Enum.IsDefined(reason) ? reason : null;
    }

    /// <summary>
    /// A running hash of every event and record. Each frame keeps 16 bits of it, so a difference that slips past one
    /// frame shows in the next.
    /// </summary>
    public static ulong Digest(ulong digest, Journal journal)
    {
        void Add(long word) => digest = Hash.Of(digest, word);
        void AddDate(double date) => Add(BitConverter.DoubleToInt64Bits(date));

        AddDate(journal.Time);
        AddDate(journal.NextDate);
        if (journal.Cause == Cause.Event)
            Add((long)journal.Pick.Node << 8 | (long)journal.Pick.Kind);
        foreach (ref readonly var note in journal.Notes)
        {
            if (!note.IsRecord)
                continue;
            Add(note.Visit.Id << 8 | (long)note.Kind);
            Add((long)note.Node << 40 | (long)(note.Destination - Note.Nowhere) << 16 | (ushort)note.Visit.Class);
            Add(note.Stint?.Server ?? 0);
            AddDate(note.Visit.Arrival);
            AddDate(note.Stint?.Start ?? -1);
        }

        return digest;
    }

    private static void WriteDecision(BinaryWriter writer, double decision)
    {
        // Comparing the bits keeps a negative zero as it is.
        var isWhole = BitConverter.DoubleToInt64Bits(decision) == BitConverter.DoubleToInt64Bits((int)decision);
        if (isWhole && decision is >= -1 and < Wide - 1)
        {
            writer.Write((byte)(decision + 1));
            return;
        }

        writer.Write(Wide);
        writer.Write(decision);
    }
}
