using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PureQueue.Cluster;

namespace PureQueue.Tests;

/// <summary>Mutual TLS, with certificates in PEM files as authorities issue them.</summary>
public class CertificateTests : WithWorkers
{
    private const string ForServers = "1.3.6.1.5.5.7.3.1";
    private const string ForClients = "1.3.6.1.5.5.7.3.2";

    private static readonly Experiment Small = Experiment.Of(Sample("desk"), Stop.AtTime(100));

    private readonly X509Certificate2 root = Issued("Root", issuer: null, isAuthority: true);

    [Fact]
    public async Task Intermediates_and_bundles_get_in_and_nothing_else_does()
    {
        var branch = Issued("Branch", root, isAuthority: true);
        var other = Issued("Other", issuer: null, isAuthority: true);
        var address = FreeAddress;
        using var first = Worker(address, Options("first", [Issued("First", branch), branch], [other, root]));
        Options("second", [Issued("Second", root)], [root, other]);
        await using var second = await Cluster.Worker.StartAsync(
            new()
            {
                Listen = FreeAddress,
                Join = address,
                Tls = Load("second"),
            }
        );

        var twig = Issued("Twig", other, isAuthority: true);
        using var runner = await ClusterRunner.ConnectAsync(
            second.Address,
            Tls([Issued("Client", twig), twig], [root])
        );
        Assert.Equal((2, Small.Run().ToJson()), (runner.Workers, Small.Run(new() { Runner = runner }).ToJson()));
        using var narrow = await ClusterRunner.ConnectAsync(address, Tls([Issued("Client", root)], [branch]));
        Assert.Equal(1, narrow.Workers);

        var impostor = Issued("Root", issuer: null, isAuthority: true);
        var member = Issued("Member", root);
        ClusterTls?[] refused =
        [
            null,
            Tls([Issued("Client", impostor), root], [root]),
            Tls([Issued("Client", member), member], [root]),
            Tls([member], [Issued("Branch", root, isAuthority: true)]),
            Tls([member], [impostor]),
        ];
        var failures = await Task.WhenAll(
            refused.Select(tls => Assert.ThrowsAnyAsync<IOException>(() => ClusterRunner.ConnectAsync(address, tls)))
        );
        Assert.All(failures, failure => Mentions("TLS from the same authority", failure.Message));
        Mentions("of CN=First does not lead to an authority", failures[^1].Message);
    }

    [Theory]
    [InlineData(-1, null, "worker", "of CN=Member expired on")]
    [InlineData(-1, null, "experiment", "of CN=Member expired on")]
    [InlineData(1, ForServers, "worker", "is not for clients")]
    [InlineData(1, ForServers, "experiment", "is not for clients")]
    [InlineData(1, ForClients, "worker", "is not for servers")]
    public void A_certificate_that_would_be_refused_is_named_at_the_start(
        int daysLeft,
        string? use,
        string verb,
        string cause
    )
    {
        var command =
            verb == "worker" ? "worker --listen" : "experiment ~/desk.yaml --until 9 --replications 2 --cluster";
        var ended = Pureq(
            $"{command} {FreeAddress} {Options("m", [Issued("Member", root, false, daysLeft, use)], [root])}"
        );
        Assert.Equal(2, ended.Code);
        Mentions(cause, ended.Errors);
    }

    [Fact]
    public async Task So_is_an_authority_that_has_expired()
    {
        var lapsed = Issued("Lapsed", issuer: null, isAuthority: true, daysLeft: -1);
        var options = new WorkerOptions { Listen = FreeAddress, Tls = new(Issued("Member", lapsed), lapsed) };
        Mentions(
            "of CN=Lapsed expired",
            (await Assert.ThrowsAsync<InputException>(() => Cluster.Worker.StartAsync(options))).Message
        );
    }

    private static X509Certificate2 Issued(
        string name,
        X509Certificate2? issuer,
        bool isAuthority = false,
        int daysLeft = 1,
        string? use = null
    )
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, true));
        if (use is not null)
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(use)], false));
        var signer = X509SignatureGenerator.CreateForECDsa(issuer?.GetECDsaPrivateKey() ?? key);
        var now = DateTimeOffset.UtcNow;
        var serial = RandomNumberGenerator.GetBytes(8);
        return request
            .Create(issuer?.SubjectName ?? request.SubjectName, signer, now.AddDays(-9), now.AddDays(daysLeft), serial)
            .CopyWithPrivateKey(key);
    }

    /// <summary>Writes a machine's three files, and gives the options that name them.</summary>
    private string Options(string name, X509Certificate2[] chain, X509Certificate2[] authorities)
    {
        Write($"{name}.pem", string.Join('\n', chain.Select(link => link.ExportCertificatePem())));
        Write($"{name}.key", chain[0].GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        Write($"{name}.ca", string.Join('\n', authorities.Select(link => link.ExportCertificatePem())));
        return $"--tls-cert {name}.pem --tls-key {name}.key --tls-ca {name}.ca";
    }

    private ClusterTls Load(string name) => ClusterTls.FromPem(At($"{name}.pem"), At($"{name}.key"), At($"{name}.ca"));

    private ClusterTls Tls(X509Certificate2[] chain, X509Certificate2[] authorities)
    {
        Options("client", chain, authorities);
        return Load("client");
    }
}
