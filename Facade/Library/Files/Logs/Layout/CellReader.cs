namespace PureQueue;

/// <summary>
/// Splits text into rows of cells. A quote counts only at the start of a cell, as in a spreadsheet, so that the inch
/// mark in 24" is a letter like any other. The usual CSV libraries either refuse that or let it swallow the next cell.
/// </summary>
/// <param name="text">The text.</param>
/// <param name="separator">What parts the cells. A space stands for any run of spaces and tabs.</param>
/// <param name="firstLine">The number by which the first line is known.</param>
internal sealed class CellReader(TextReader text, char separator, int firstLine = 1)
{
    public const int LongestRow = 1 << 20;

    private const int End = -1;

    private readonly char[] buffer = new char[1 << 14];
    private readonly List<int> ends = [];
    private char[] letters = new char[1 << 10];
    private int length;
    private int position;
    private int filled;
    private int nextLine = firstLine;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; private set; }

    public int Count => ends.Count;

    /// <summary>Whether a quote ran on over the end of its line, and was not closed as a cell's is.</summary>
    public bool HasOpenQuote { get; private set; }

    /// <summary>Whether the row was cut off at <see cref="LongestRow"/> letters.</summary>
    public bool IsTooLong => length == LongestRow;

    public bool IsBlank => letters.AsSpan(0, length).Trim().Trim("\uFEFF\x1A").IsEmpty;

    /// <summary>A cell without its quotes and padding. It is empty beyond the end of the row.</summary>
    public ReadOnlySpan<char> this[int index]
    {
        get
        {
            if (index >= Count)
                return [];
            var start = index == 0 ? 0 : ends[index - 1];
            var cell = letters.AsSpan(start, ends[index] - start).Trim().Trim("\uFEFF\x1A");

            // This is how an export keeps a spreadsheet from changing an id.
            return cell is ['=', '"', .. var inner, '"'] ? inner : cell;
        }
    }

    /// <summary>Moves to the next row, if there is one.</summary>
    public bool Read()
    {
        ends.Clear();
        length = 0;
        HasOpenQuote = false;
        Line = nextLine;
        if (Peek() == End)
            return false;
        do ReadCell();
        while (TakeSeparator() && Count < LongestRow);
        TakeLineEnd();
        return true;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    private static bool EndsLine(int letter) => letter is End or '\r' or '\n';

    private bool IsSeparator(int letter) => letter == separator || (separator == ' ' && letter == '\t');

    private void ReadCell()
    {
        SkipPadding();
        var lineAtStart = nextLine;
        if (Peek() == '"')
        {
            ReadQuoted();
            while (separator != ' ' && Peek() == ' ')
                position++;
            HasOpenQuote |= nextLine > lineAtStart && !EndsLine(Peek()) && !IsSeparator(Peek());
        }

        while (!EndsLine(Peek()) && !IsSeparator(Peek()) && !IsTooLong)
            Add(buffer[position++]);
        ends.Add(length);
    }

    private void ReadQuoted()
    {
        position++;
        while (Peek() != End && !IsTooLong)
        {
            if (TakeLineEnd())
            {
                Add('\n');
                continue;
            }

            var letter = buffer[position++];
            if (letter == '"' && Peek() != '"')
                return;
            position += letter == '"' ? 1 : 0;
            Add(letter);
        }

        HasOpenQuote = true;
    }

    private void SkipPadding()
    {
        while (Peek() is ' ' or '\uFEFF' || (Peek() == '\t' && separator != '\t'))
            position++;
    }

    private bool TakeSeparator()
    {
        if (!IsSeparator(Peek()))
            return false;
        position++;
        if (separator != ' ')
            return true;
        SkipPadding();
        return !EndsLine(Peek());
    }

    private bool TakeLineEnd()
    {
        if (Peek() is not ('\r' or '\n'))
            return false;
        if (buffer[position++] == '\r' && Peek() == '\n')
            position++;
        nextLine++;
        return true;
    }

    private void Add(char letter)
    {
        if (length == letters.Length)
            Array.Resize(ref letters, 2 * length);
        letters[length++] = letter;
    }

    private int Peek()
    {
        if (position == filled)
        {
            filled = text.Read(buffer);
            position = 0;
        }

        return position < filled ? buffer[position] : End;
    }
}
