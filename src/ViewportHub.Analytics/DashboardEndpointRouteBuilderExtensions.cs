using ViewportHub.Analytics.Dashboard;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;

namespace ViewportHub;

/// <summary>Maps the dashboard.</summary>
public static class DashboardEndpointRouteBuilderExtensions
{
    /// <summary>Maps <c>/dashboard</c>, behind a sign-in with <see cref="ViewportHubOptions.AdminKey"/>.</summary>
    /// <exception cref="InvalidOperationException">No key is set, or analytics was not added.</exception>
    public static IEndpointConventionBuilder MapViewportHubDashboard(this IEndpointRouteBuilder endpoints) =>
        endpoints.MapViewportHubDashboardAt(DashboardPath.Default);

    /// <summary>
    /// Maps <c>/dashboard</c> for users who meet one of the app's authorization policies. They can change sites and boundaries.
    /// </summary>
    /// <exception cref="InvalidOperationException">Analytics was not added.</exception>
    public static IEndpointConventionBuilder MapViewportHubDashboard(this IEndpointRouteBuilder endpoints, string authorizationPolicy) =>
        endpoints.MapViewportHubDashboardAt(DashboardPath.Default, authorizationPolicy);

    /// <summary>Maps the dashboard at a path such as <c>/viewports</c>, behind a sign-in with the admin key.</summary>
    /// <exception cref="InvalidOperationException">No key is set, or analytics was not added.</exception>
    public static IEndpointConventionBuilder MapViewportHubDashboardAt(this IEndpointRouteBuilder endpoints, string path)
    {
        var signIn = RequireAnalytics(endpoints);
        if (!endpoints.ServiceProvider.GetRequiredService<AdminKey>().IsSet)
        {
            throw new StartupException(
                "The dashboard is never open to all. "
                + "Set ViewportHub:AdminKey, or give MapViewportHubDashboard the name of an authorization policy.");
        }

        // For the page and its sign-in, also in an app whose fallback policy wants a user. The guard takes it off all other routes.
        return DashboardEndpoints.Map(endpoints, new(path), signIn).AllowAnonymous();
    }

    /// <summary>Maps the dashboard at a path such as <c>/viewports</c>, for users who meet one of the app's policies.</summary>
    /// <exception cref="InvalidOperationException">Analytics was not added.</exception>
    public static IEndpointConventionBuilder MapViewportHubDashboardAt(
        this IEndpointRouteBuilder endpoints, string path, string authorizationPolicy)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(authorizationPolicy);
        RequireAnalytics(endpoints);
        return DashboardEndpoints.Map(endpoints, new(path), signIn: null).RequireAuthorization(authorizationPolicy);
    }

    private static KeySignIn RequireAnalytics(IEndpointRouteBuilder endpoints) => endpoints.ServiceProvider.GetService<KeySignIn>()
        ?? throw new StartupException("Call AddViewportHub().AddAnalytics() before mapping the dashboard.");
}
