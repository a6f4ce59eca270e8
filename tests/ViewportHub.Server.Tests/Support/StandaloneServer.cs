using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace ViewportHub.Tests;

/// <summary>The standalone server within this process, with a data directory of its own.</summary>
public sealed class StandaloneServer : IDisposable
{
    private readonly TemporaryFolder _data = new();
    private readonly WebApplicationFactory<Program> _factory = new();

    public StandaloneServer()
    {
        var configured = _factory.WithWebHostBuilder(host => host
            .UseEnvironment("Production")
            .UseSetting("ViewportHub:AdminKey", ApiClient.Key)
            .UseSetting("ViewportHub:ReadOnlyKey", TestSubscriber.ReadOnlyKey)
            .UseSetting("ViewportHub:DataDirectory", _data.Path));
        (Http, Services) = (configured.CreateClient(), configured.Services);
        Api = new(Http);
    }

    public HttpClient Http { get; }

    public IServiceProvider Services { get; }

    internal ApiClient Api { get; }

    /// <summary>A site that no other test uses.</summary>
    public static string NewSite() => Guid.NewGuid().ToString("N");

    public void Dispose()
    {
        _factory.Dispose();
        _data.Dispose();
    }
}
