using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace PureQueue.Cluster;

/// <summary>
/// Finds and checks addresses, so that a bad one is reported in the user's terms and not in Orleans'.
/// </summary>
internal static class Addresses
{
    /// <summary>The address of HOST:PORT.</summary>
    public static async Task<IPEndPoint> ResolveAsync(string? address, CancellationToken cancellation)
    {
        address ??= "";
        var colon = address.LastIndexOf(':');
        var hasPort = ushort.TryParse(
            address[(colon + 1)..],
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var port
        );
        if (colon <= 0 || !hasPort || port == 0)
            throw Messages.BadInput($"\"{address}\" is not an address; write it as HOST:PORT, such as 127.0.0.1:7400");

        var host = address[..colon].Trim('[', ']');
        if (IPAddress.TryParse(host, out var literal))
            return new(literal, port);
        try
        {
            var found = await Dns.GetHostAddressesAsync(host, cancellation);
            return new(found.OrderBy(each => each.AddressFamily).First(), port);
        }
        catch (Exception e) when (e is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new IOException($"cannot reach {address}: no host \"{host}\" is known");
        }
    }

    /// <summary>Proves that a port is free, or for port 0 finds one.</summary>
    public static int FreePort(IPEndPoint endPoint)
    {
        try
        {
            using var probe = new TcpListener(endPoint);
            probe.Start();
            return ((IPEndPoint)probe.LocalEndpoint).Port;
        }
        catch (SocketException e)
        {
            throw new IOException($"cannot listen on {endPoint}: {e.Message}", e);
        }
    }

    /// <summary>Others cannot connect to "every address", so one of this machine's own stands for it.</summary>
    public static IPAddress Advertised(IPAddress listening)
    {
        if (!listening.Equals(IPAddress.Any) && !listening.Equals(IPAddress.IPv6Any))
            return listening;
        var own =
            from card in NetworkInterface.GetAllNetworkInterfaces()
            where card.OperationalStatus == OperationalStatus.Up
            from unicast in card.GetIPProperties().UnicastAddresses
            let address = unicast.Address
            where address.AddressFamily == listening.AddressFamily
            where !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal
            select address;
        var loopback = listening.Equals(IPAddress.Any) ? IPAddress.Loopback : IPAddress.IPv6Loopback;
        return own.FirstOrDefault() ?? loopback;
    }

    /// <summary>
    /// Waits for something to listen at an address. Orleans reports a closed port only after several retries.
    /// </summary>
    public static async Task KnockAsync(IPEndPoint address, TimeSpan patience, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                using var socket = new TcpClient(address.AddressFamily);
                await socket.ConnectAsync(address, cancellation).AsTask().WaitAsync(Protocol.Silence, cancellation);
                return;
            }
            catch (Exception e) when (e is SocketException or TimeoutException)
            {
                var remedy = $"start one there with pureq worker --listen {address}";
                if (waited.Elapsed >= patience)
                    throw new IOException($"cannot reach a cluster at {address}: {e.Message}; {remedy}", e);
            }

            await Task.Delay(200, cancellation);
        }
    }
}
