using System.Text;

namespace PureQueue.Cli;

/// <summary>
/// Standard output or standard error. If it is full or gone, the failure is kept and the command goes on, so that its
/// files are still written.
/// </summary>
internal sealed class Channel(Stream stream, string name) : WriteOnlyStream
{
    private readonly OutputStream output = new(stream, name);

    public OutputException? Failure => output.Failure;

    public override long Length => output.Length;

    public TextWriter Writer() =>
        new StreamWriter(this, new UTF8Encoding(false), bufferSize: 4096) { AutoFlush = true };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            output.Write(buffer);
        }
        catch (OutputException)
        {
            // It is told of when the command ends.
        }
    }

    public override void Flush() { }
}
