namespace ViewportHub.AspNetCore.Pages;

/// <summary>Marks an endpoint of the page hub whose pages are left out of analytics.</summary>
internal sealed class Unrecorded;
