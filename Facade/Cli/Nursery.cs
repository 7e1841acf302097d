using System.Runtime.InteropServices;

namespace PureQueue.Cli;

/// <summary>
/// Each garbage collection stops every thread, and on a virtual machine that hides its caches the runtime collects every
/// 2 MB, which undoes most of the gain from a second thread. The size can only be set by an environment variable, read at
/// start-up. So on Linux the commands that use many threads start themselves again, as the same process, with it set.
/// </summary>
internal static class Nursery
{
    private const string Variable = "DOTNET_GCgen0size";

    /// <summary>Does not return if it succeeds. If it fails, or the user has set the variable, the tool goes on as it is.</summary>
    public static void Enlarge()
    {
        if (
            !OperatingSystem.IsLinux()
            || Environment.GetEnvironmentVariable(Variable) is not null
            || Environment.ProcessPath is not { } program
        )
            return;
        try
        {
            var arguments = File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1];

            // The new runtime makes these again under the same names, and removes them when it ends.
            foreach (
                var socket in Directory.GetFiles(
                    Path.GetTempPath(),
                    Invariant($"dotnet-diagnostic-{Environment.ProcessId}-*")
                )
            )
                File.Delete(socket);
            if (
                setenv(
                    Text(Variable),
                    Text(Invariant($"{Math.Clamp(4 * Environment.ProcessorCount, 32, 64) << 20:X}")),
                    1
                ) == 0
            )
                _ = execv(Text(program), [.. arguments.Select(Text), 0]);
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or DllNotFoundException or EntryPointNotFoundException
            )
        {
            // Only speed is at stake.
        }
    }

    private static nint Text(string text) => Marshal.StringToCoTaskMemUTF8(text);

    [DllImport("libc")]
    private static extern int setenv(nint name, nint value, int overwrite);

    [DllImport("libc")]
    private static extern int execv(nint path, nint[] arguments);
}
