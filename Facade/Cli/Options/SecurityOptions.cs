using PureQueue.Cluster;

namespace PureQueue.Cli;

/// <summary>The options for mutual TLS between a cluster's workers and its clients.</summary>
internal sealed class SecurityOptions(Command command)
{
    private readonly Option<string?> certificate = command.Text(
        "--tls-cert",
        "PEM",
        "This machine's certificate and any intermediates, for mutual TLS in a cluster."
    );
    private readonly Option<string?> key = command.Text("--tls-key", "PEM", "Its private key.");
    private readonly Option<string?> authority = command.Text(
        "--tls-ca",
        "PEM",
        "The authority that signed all of the cluster's certificates, or a bundle of several."
    );

    public Option[] All => [certificate, key, authority];

    public string?[] Files(ParseResult given) =>
        [given.GetValue(certificate), given.GetValue(key), given.GetValue(authority)];

    public ClusterTls? Read(ParseResult given)
    {
        if (!All.Any(given.Has))
            return null;
        if (!All.All(given.Has))
            throw Messages.BadInput("mutual TLS needs all of --tls-cert, --tls-key and --tls-ca");
        return ClusterTls.FromPem(given.GetValue(certificate)!, given.GetValue(key)!, given.GetValue(authority)!);
    }

    public ClusterRunner Connect(ParseResult given, string address, CancellationToken cancellation) =>
        ClusterRunner.ConnectAsync(address, Read(given), cancellation).GetAwaiter().GetResult();
}
