using Microsoft.AspNetCore.Builder;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Server.Commands;
using ViewportHub.Server.Hosting;

namespace ViewportHub.Tests;

public sealed class AddressSettingsTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    // The hosts are not started, so that no test listens beyond loopback.
    [Theory]
    [InlineData("", "http://localhost:5080")]
    [InlineData("PORT=", "http://localhost:5080")]
    [InlineData("PORT=10000", "http://*:10000")]
    [InlineData("PORT=10000 http_ports=5080 https_ports=443", "http://*:10000;https://*:443")]
    [InlineData("PORT=web urls=http://127.0.0.1:81", "http://127.0.0.1:81")]
    [InlineData("urls= http_ports=80;81", "http://*:80;http://*:81")]
    [InlineData("PORT=10000 Kestrel:Endpoints:Web:Url=http://127.0.0.1:81", null)]
    public void PORT_stands_in_for_the_images_port_and_yields_to_an_address(string settings, string? urls)
    {
        var builder = BuilderWith(settings.Split(' '));

        builder.UseListenAddresses();

        Assert.Equal(urls, builder.Configuration["urls"]);
    }

    [Theory]
    [InlineData("web")]
    [InlineData("-1")]
    [InlineData("65536")]
    [InlineData("tcp://127.0.0.1:80")]
    public void A_PORT_that_is_none_is_refused(string port) =>
        Assert.StartsWith("PORT must be", Assert.Throws<StartupException>(BuilderWith($"PORT={port}").UseListenAddresses).Message);

    [Theory]
    [InlineData("--urls=http://localhost:{port};http://127.0.0.1:0", "--AllowedHosts=*.example.com;example.com")]
    [InlineData("--urls=https://127.0.0.1:{port}", "--ViewportHub:PathBase=/viewport")]
    [InlineData("--urls=http://unix:{folder}/hub.sock", "--PORT=")]
    [InlineData("--Kestrel:Endpoints:Web:Url=http://127.0.0.1:{port}", "--urls=http://127.0.0.1:0")]
    public async Task The_health_command_finds_the_server_by_its_settings(string address, string other)
    {
        var (certificate, key) = SelfSigned.WriteTo(_folder.Path);
        string[] settings =
        [
            address.Replace("{port}", $"{Service.FreePort()}").Replace("{folder}", _folder.Path), other,
            $"--Kestrel:Certificates:Default:Path={certificate}", $"--Kestrel:Certificates:Default:KeyPath={key}",
        ];
        using var server = new ServerProcess(_folder, settings);
        await Wait.UntilAsync(() => server.Output.Contains("Admin key", StringComparison.Ordinal));

        // On a busy machine the first answer can come too late, as it may for Docker, which also asks again.
        await Wait.UntilAsync(async () => await HealthCommand.RunAsync(BuilderWith(settings)) == 0);
        server.Kill();
        Assert.Equal(1, await HealthCommand.RunAsync(BuilderWith(settings)));
    }

    public void Dispose() => _folder.Dispose();

    private static WebApplicationBuilder BuilderWith(params string[] settings) =>
        WebApplication.CreateEmptyBuilder(new() { Args = settings });
}
