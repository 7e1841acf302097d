namespace PureQueue;

/// <summary>
/// Writes records as CSV, straight to bytes. Formatting numbers is most of the cost of a run that writes records.
/// </summary>
internal sealed class CsvRows(Stream stream) : IRowWriter
{
    // Room for a row without its four names.
    private const int RowRoom = 512;

    private const int PartRoom = 11;

    private static readonly byte[][] Types = [.. RecordFile.Types.Select(Cell)];

    private byte[] buffer = new byte[1 << 18];
    private int length;
    private int longestRow;
    private Plan? named;
    private bool hasHeader;
    private bool hasPools;
    private bool hasParts;
    private byte[][] classes = [];

    // The cells for "nowhere" and the exit, whose indexes are negative, and then for each node.
    private byte[][] nodes = [];

    public void Write(Plan plan, in RecordRow row)
    {
        if (plan != named)
            Name(plan);
        if (buffer.Length - length < longestRow + PartRoom * row.Part.Count)
            Empty();
        Count(row.Id);
        Text(classes[row.Class]);
        Text(classes[row.OriginalClass]);
        Count(row.Node + 1);
        var arrival = Time(row.ArrivalDate);
        Time(row.WaitingTime);
        Time(row.ServiceStartDate, row.ArrivalDate, arrival);
        Time(row.ServiceTime);
        var end = Time(row.ServiceEndDate);
        Time(row.TimeBlocked);
        Time(row.ExitDate, row.ServiceEndDate, end);
        if (row.Destination == Plan.Exit)
            Text("-1,"u8);
        else
            Count(row.Destination + 1);
        Count(row.QueueSizeAtArrival);
        Count(row.QueueSizeAtDeparture);
        Count(row.Server);
        Text(Types[(int)row.Type]);
        Text(nodes[row.Node - Note.Nowhere]);
        Text(nodes[row.Destination - Note.Nowhere]);
        if (hasPools)
            Text(Cell(RecordFile.PoolsOf(plan, row)));
        if (hasParts)
            Text(Cell(row.PartLabel ?? ""));
        buffer[length - 1] = (byte)'\n';
    }

    public byte[] Flush()
    {
        Empty();
        return Archive.Written(archive => StoreProgress(archive));
    }

    /// <summary>Goes on from what <see cref="Flush"/> gave.</summary>
    public void TakeUp(byte[] progress) => stream.Write(StoreProgress(Archive.Reading(progress)));

    public void Finish(Plan plan)
    {
        Name(plan);
        Empty();
        (stream as GzipBlocks)?.WriteMember();
    }

    /// <summary>Writes or reads the columns, and gives the text that waits to be packed.</summary>
    private byte[] StoreProgress(Archive archive)
    {
        hasHeader = archive.Flag(hasHeader);
        hasPools = archive.Flag(hasPools);
        hasParts = archive.Flag(hasParts);
        return archive.Bytes((stream as GzipBlocks)?.Pending.ToArray());
    }

    private void Empty()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private static byte[] Cell(string text) => Encoding.UTF8.GetBytes(Csv.Cell(text) + ",");

    private void Name(Plan plan)
    {
        if (!hasHeader)
        {
            hasHeader = true;
            stream.Write(Encoding.UTF8.GetBytes(string.Join(',', RecordFile.ColumnsOf(plan)) + "\n"));
            hasPools = plan.HasPools;
            hasParts = plan.Flows.HasForks;
        }

        named = plan;
        classes = [.. plan.Classes.Select(cls => Cell(cls.Name))];
        nodes = [Cell(""), Cell(Network.Exit), .. plan.Nodes.Select(node => Cell(node.Name))];
        longestRow =
            RowRoom
            + 2 * classes.Max(name => name.Length)
            + 2 * nodes.Max(name => name.Length)
            + plan.Pools.Sum(pool => Cell(pool.Name).Length);
        if (buffer.Length < 2 * longestRow)
            Array.Resize(ref buffer, 2 * longestRow);
    }

    private void Text(ReadOnlySpan<byte> cell)
    {
        cell.CopyTo(buffer.AsSpan(length));
        length += cell.Length;
    }

    /// <summary>A negative count stands for none.</summary>
    private void Count(long count)
    {
        if (count is >= 0 and < 10)
            buffer[length++] = (byte)('0' + count);
        else if (
            count >= 0
            && count.TryFormat(buffer.AsSpan(length), out var written, default, CultureInfo.InvariantCulture)
        )
            length += written;
        buffer[length++] = (byte)',';
    }

    private Range Time(double time)
    {
        var start = length;
        if (!double.IsNaN(time))
            length += ShortestDecimal.Write(time, buffer.AsSpan(length));
        buffer[length++] = (byte)',';
        return start..length;
    }

    /// <summary>A date that often equals an earlier one of the row, whose digits can then be copied.</summary>
    private void Time(double time, double earlier, Range digits)
    {
        if (time == earlier)
            Text(buffer.AsSpan(digits));
        else
            Time(time);
    }
}
