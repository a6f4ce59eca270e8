namespace ViewportHub.AspNetCore.Api;

/// <summary>Routes that another package adds to the admin API, by registering this as a service.</summary>
internal sealed record AdminApiPart(Action<RouteGroupBuilder> Map);
