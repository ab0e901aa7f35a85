using System.Net;
using System.Net.Sockets;

namespace FemtoService.Tests.Support;

public static class Loopback
{
    /// <summary>Below the ports that the system hands out, so that no client takes it while its server is down.</summary>
    public static int FreePort()
    {
        while (true)
        {
            using var probe = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 30_000));
            try
            {
                probe.Start();
                return ((IPEndPoint)probe.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Taken.
            }
        }
    }
}
