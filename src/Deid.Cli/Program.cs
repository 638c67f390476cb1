using System.CommandLine;

RootCommand root = new("Removes protected health information from clinical notes.");
return root.Parse(args).Invoke();
