using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Server.Door;

namespace ViewportHub.Tests;

internal static class Doors
{
    /// <summary>Has the app listen as the standalone server does.</summary>
    public static ViewportHubBuilder WithDoor(this ViewportHubBuilder hub, bool hasDoor = true)
    {
        if (hasDoor)
            hub.Services.AddSingleton<IConnectionListenerFactory, DoorListenerFactory>();
        return hub;
    }
}
