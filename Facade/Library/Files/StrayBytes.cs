namespace PureQueue;

/// <summary>Reads the bytes of a UTF-8 text that are not UTF-8 as Windows-1252, and leaves the rest as it is.</summary>
internal sealed class StrayBytes : DecoderFallback
{
    public static Encoding InUtf8 { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes());

    // No broken sequence is longer.
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

    private sealed class Letters : DecoderFallbackBuffer
    {
        private readonly Queue<char> left = [];

        public override int Remaining => left.Count;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            foreach (var letter in Encodings.WesternEuropean.GetString(bytesUnknown))
                left.Enqueue(letter);
            return true;
        }

        public override char GetNextChar() => left.TryDequeue(out var letter) ? letter : '\0';

        public override bool MovePrevious() => false;
    }
}
