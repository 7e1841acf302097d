using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PureQueue.Cluster;

namespace PureQueue.Tests;

/// <summary>What a cluster refuses, with workers in this process.</summary>
public class GuardTests
{
    private static readonly Experiment Small = Experiment.Of(
        Sample("desk"),
        Stop.AtTime(100).Or(Stop.AfterCustomers(15, Counting.Arrive))
    );

    private static string FreeAddress => $"127.0.0.1:{Child.FreePort()}";

    [Fact]
    public async Task An_unreachable_cluster_and_a_worker_of_another_version_are_named()
    {
        var address = FreeAddress;
        Assert.StartsWith(
            $"cannot reach a cluster at {address}",
            (await Assert.ThrowsAnyAsync<IOException>(() => ClusterRunner.ConnectAsync(address))).Message,
            StringComparison.Ordinal
        );
        await using var old = await Worker.StartAsync(new() { Listen = address, Version = "0.9.0" });
        Assert.Contains(
            "runs PureQueue 0.9.0",
            (await Assert.ThrowsAnyAsync<IOException>(() => ClusterRunner.ConnectAsync(address))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "runs PureQueue 0.9.0",
            (
                await Assert.ThrowsAnyAsync<IOException>(() =>
                    Worker.StartAsync(new() { Listen = FreeAddress, Join = address })
                )
            ).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "cannot listen",
            (await Assert.ThrowsAnyAsync<IOException>(() => Worker.StartAsync(new() { Listen = address }))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Code_never_travels_a_failure_comes_back_and_the_loss_of_every_worker_is_an_error()
    {
        var worker = await Worker.StartAsync(new() { Listen = FreeAddress });
        using var runner = await ClusterRunner.ConnectAsync(worker.Address);
        var options = new ExperimentOptions { Runner = runner };
        Assert.Contains(
            "user's function",
            Refusal(() =>
                Experiment.Of(Network.Of(Desk(1, 1).WithService(Custom(_ => 1))), Stop.AtTime(9)).Run(options)
            ),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "measures of its own",
            Refusal(() => Small.WithMeasure("mine", _ => 1).Run(options)),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "customers present",
            Assert.Throws<SimulationException>(() => Small.WithMaxPresent(1).Run(options)).Message,
            StringComparison.Ordinal
        );
        await worker.DisposeAsync();
        runner.Patience = TimeSpan.FromSeconds(0.3);
        Assert.Contains(
            "every worker",
            Assert.Throws<IOException>(() => Small.Run(options)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Beyond_loopback_a_worker_refuses_to_listen_without_TLS() =>
        Assert.Contains(
            "needs mutual TLS",
            (
                await Assert.ThrowsAsync<InputException>(() =>
                    Worker.StartAsync(new() { Listen = $"0.0.0.0:{Child.FreePort()}" })
                )
            ).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task With_TLS_only_certificates_of_the_clusters_authority_get_in()
    {
        using X509Certificate2 authority = Certificate(null),
            stranger = Certificate(null);
        await using var first = await Worker.StartAsync(
            new() { Listen = FreeAddress, Tls = new(Certificate(authority), authority) }
        );
        await using var second = await Worker.StartAsync(
            new()
            {
                Listen = FreeAddress,
                Join = first.Address,
                Tls = new(Certificate(authority), authority),
            }
        );
        using var runner = await ClusterRunner.ConnectAsync(second.Address, new(Certificate(authority), authority));
        Assert.Equal((2, Small.Run().ToJson()), (runner.Workers, Small.Run(new() { Runner = runner }).ToJson()));

        ClusterTls?[] refused = [null, new(Certificate(stranger), authority), new(Certificate(authority), stranger)];
        var failures = await Task.WhenAll(
            refused.Select(tls =>
                Assert.ThrowsAnyAsync<IOException>(() => ClusterRunner.ConnectAsync(first.Address, tls))
            )
        );
        Assert.All(failures, failure =>
            Assert.Contains("TLS from the same authority", failure.Message, StringComparison.Ordinal)
        );
    }

    /// <summary>A certificate that this issuer signed, or with none an authority.</summary>
    private static X509Certificate2 Certificate(X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(
            issuer is null ? "CN=Test authority" : "CN=Test member",
            key,
            HashAlgorithmName.SHA256
        );
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        using var made = issuer is null
            ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2))
            : request
                .Create(issuer, now.AddDays(-1), now.AddDays(1), RandomNumberGenerator.GetBytes(8))
                .CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
    }
}
