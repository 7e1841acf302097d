using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace PureQueue.Cluster;

/// <summary>
/// Mutual TLS. Each side shows a certificate, and accepts any that leads to one of the cluster's authorities; host
/// names are not checked. An authority should therefore sign for this cluster alone.
/// </summary>
public sealed class ClusterTls
{
    private const string ForServers = "1.3.6.1.5.5.7.3.1";
    private const string ForClients = "1.3.6.1.5.5.7.3.2";

    private readonly X509Certificate2 certificate;
    private readonly X509Certificate2Collection intermediates = [];
    private readonly X509Certificate2Collection authorities;

    /// <summary>Settings from a certificate with its private key, and the authority's certificate.</summary>
    public ClusterTls(X509Certificate2 certificate, X509Certificate2 authority)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        ArgumentNullException.ThrowIfNull(authority);
        if (!certificate.HasPrivateKey)
            throw new ArgumentException("certificate has no private key", nameof(certificate));
        this.certificate = certificate;
        authorities = [authority];
    }

    /// <summary>
    /// Settings from PEM files. The certificate may be followed by its intermediates, and there may be several
    /// authorities.
    /// </summary>
    /// <exception cref="InputException">A file cannot be read, or the key is not the certificate's.</exception>
    public static ClusterTls FromPem(string certificatePath, string keyPath, string authorityPath)
    {
        try
        {
            // Windows can only use a key for TLS once it has been through PKCS #12.
            using var pem = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            var tls = new ClusterTls(
                X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null),
                X509CertificateLoader.LoadCertificateFromFile(authorityPath)
            );
            tls.intermediates.AddRange(AfterFirst(certificatePath));
            tls.authorities.AddRange(AfterFirst(authorityPath));
            return tls;
        }
        catch (Exception e)
            when (e is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Messages.BadInput($"the TLS certificate, key or authority cannot be used: {e.Message}");
        }
    }

    /// <summary>Refuses what the other side would, since it would give no reason.</summary>
    /// <exception cref="InputException">A certificate is out of date, or not for this use.</exception>
    internal void Check(bool isWorker)
    {
        var lapse = ChainOf(certificate, shown: []).Links.Select(Lapse).OfType<string>().FirstOrDefault();
        if (lapse is null && authorities.All(authority => Lapse(authority) is not null))
            lapse = Lapse(authorities[0]);
        if (lapse is not null)
            throw Messages.BadInput($"the TLS certificate {lapse}");

        // A worker is a client of the other workers.
        var wanted = isWorker ? "a worker's needs both serverAuth and clientAuth" : "it needs clientAuth";
        if (!IsFor(ForClients))
            throw Messages.BadInput($"the TLS certificate is not for clients, by its extended key usage; {wanted}");
        if (isWorker && !IsFor(ForServers))
            throw Messages.BadInput($"the TLS certificate is not for servers, by its extended key usage; {wanted}");
    }

    /// <summary>Sets up a client or a silo, which tells why it refuses a certificate.</summary>
    internal void Configure(TlsOptions options, Action<string> onRefusal)
    {
        var chain = ChainOf(certificate, shown: []).Links.Skip(1).ToArray();
        var shown = SslStreamCertificateContext.Create(certificate, [.. chain], offline: true);
        options.LocalCertificate = certificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (remote, sent, _) =>
        {
            var fault = FaultOf(remote, sent?.ChainPolicy.ExtraStore ?? []);
            if (fault is not null)
                onRefusal(fault);
            return fault is null;
        };

        // Orleans' own settings have no place for intermediates.
        options.OnAuthenticateAsClient = (_, client) =>
        {
            var settings = (SslClientAuthenticationOptions)client.SslClientAuthenticationOptions;
            settings.TargetHost = Protocol.ClusterName;
            settings.ClientCertificateContext = shown;
        };
        options.OnAuthenticateAsServer = (_, server) =>
        {
            var settings = (SslServerAuthenticationOptions)server.SslServerAuthenticationOptions;
            settings.ServerCertificateSelectionCallback = null;
            settings.ServerCertificateContext = shown;
        };
    }

    private static X509Certificate2[] AfterFirst(string path)
    {
        var all = new X509Certificate2Collection();
        all.ImportFromPemFile(path);
        return [.. all.Skip(1)];
    }

    private static string? Lapse(X509Certificate2 link)
    {
        if (DateTime.Now > link.NotAfter)
            return Invariant($"of {link.Subject} expired on {link.NotAfter:yyyy-MM-dd HH:mm}");
        return DateTime.Now < link.NotBefore
            ? Invariant($"of {link.Subject} is not valid until {link.NotBefore:yyyy-MM-dd HH:mm}")
            : null;
    }

    private bool IsFor(string use) =>
        certificate
            .Extensions.OfType<X509EnhancedKeyUsageExtension>()
            .All(uses => uses.EnhancedKeyUsages[use] is not null);

    private string? FaultOf(X509Certificate2 remote, X509Certificate2Collection shown)
    {
        var chain = ChainOf(remote, shown);
        if (
            chain.IsSound
            && chain.Links.Any(link => authorities.Any(authority => authority.RawData.SequenceEqual(link.RawData)))
        )
            return null;
        return chain.Links.Select(Lapse).OfType<string>().FirstOrDefault()
            ?? $"of {remote.Subject} does not lead to an authority of --tls-ca";
    }

    /// <summary>An authority may be an intermediate, so a chain need not end in a known root.</summary>
    private Chain ChainOf(X509Certificate2 leaf, X509Certificate2Collection shown)
    {
        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                VerificationFlags = X509VerificationFlags.AllowUnknownCertificateAuthority,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(intermediates);
        chain.ChainPolicy.ExtraStore.AddRange(shown);
        return new(chain.Build(leaf), [.. chain.ChainElements.Select(element => element.Certificate)]);
    }

    /// <param name="IsSound">Whether each link is in date, and signed by the next.</param>
    /// <param name="Links">A certificate, and then those above it.</param>
    private sealed record Chain(bool IsSound, X509Certificate2[] Links);
}
