namespace ViewportHub.Tests;

public sealed class StandaloneRouteTests(StandaloneServer inProcess) : IClassFixture<StandaloneServer>
{
    [Fact]
    public async Task Each_route_of_the_standalone_server_admits_just_the_callers_in_the_table()
    {
        using var folder = new TemporaryFolder();
        string[] settings =
            [$"AdminKey={ApiClient.Key}", $"ReadOnlyKey={TestSubscriber.ReadOnlyKey}", "Limits:MaxFailedSignInsPerMinute=1000"];
        using var server = new ServerProcess(folder, [.. settings.Select(setting => $"--ViewportHub:{setting}")]);
        await server.StartedAsync();
        using var wire = new Wire(server.Address);

        // Only a server within this process can list its routes, and only one on Kestrel takes real sockets.
        await new RouteCheck(wire, "", RouteTable.Standalone).RunAsync(inProcess.Services, Callers.Anyone & ~Callers.AnyAppUser);
    }
}
