using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace PureQueue.Cluster;

/// <summary>
/// Mutual TLS. Each side shows a certificate, and accepts any that the cluster's authority signed; host names are not
/// checked. The authority should therefore sign for this cluster alone.
/// </summary>
public sealed class ClusterTls
{
    private readonly X509Certificate2 certificate;
    private readonly X509Certificate2 authority;

    /// <summary>Settings from a certificate with its private key, and the authority's certificate.</summary>
    public ClusterTls(X509Certificate2 certificate, X509Certificate2 authority)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        ArgumentNullException.ThrowIfNull(authority);
        if (!certificate.HasPrivateKey)
            throw new ArgumentException("certificate has no private key", nameof(certificate));
        this.certificate = certificate;
        this.authority = authority;
    }

    /// <summary>Settings from PEM files.</summary>
    /// <exception cref="InputException">A file cannot be read, or the key is not the certificate's.</exception>
    public static ClusterTls FromPem(string certificatePath, string keyPath, string authorityPath)
    {
        try
        {
            // Windows can only use a key for TLS once it has been through PKCS #12.
            using var pem = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            return new(
                X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null),
                X509CertificateLoader.LoadCertificateFromFile(authorityPath)
            );
        }
        catch (Exception e)
            when (e is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Messages.BadInput($"the TLS certificate, key or authority cannot be used: {e.Message}");
        }
    }

    internal void Configure(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (remote, _, _) => IsSigned(remote);
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = Protocol.ClusterName;
    }

    private bool IsSigned(X509Certificate2? remote)
    {
        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.Add(authority);
        return remote is not null && chain.Build(remote);
    }
}
