using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>Writing failed. The message names the user's file, and the cause.</summary>
internal sealed class OutputException(string name, Exception cause)
    : IOException($"{name}: cannot be written: {CauseOf(cause)}", cause)
{
    /// <summary>The cause in words that name no temporary file.</summary>
    public static string CauseOf(Exception failure) =>
        failure switch
        {
            // This is how the runtime reports EFBIG.
            ArgumentOutOfRangeException => "it is larger than the disk or ulimit -f allows",
            UnauthorizedAccessException => "permission is denied",
            IOException { HResult: > 0 and < 256 } => Marshal
                .GetPInvokeErrorMessage(failure.HResult)
                .ToLowerInvariant(),
            _ => failure.Message,
        };
}

/// <summary>
/// The bytes of one output. After a failure it refuses all else, so that no file with a gap can be finished.
/// </summary>
internal sealed class OutputStream(Stream target, string name) : WriteOnlyStream
{
    private long length;

    public OutputException? Failure { get; private set; }

    public override long Length => length;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Attempt(target.Write, buffer);
        length += buffer.Length;
    }

    public override void Flush() => Attempt(target.Flush);

    /// <summary>Does something on which the output depends.</summary>
    /// <exception cref="OutputException">It fails, or something did before.</exception>
    public void Attempt(Action step) => Attempt(static step => step(), step);

    private void Attempt<T>(Action<T> step, T argument)
        where T : allows ref struct
    {
        if (Failure is not null)
            throw Failure;
        try
        {
            step(argument);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            Failure = new(name, e);
            throw Failure;
        }
    }
}
