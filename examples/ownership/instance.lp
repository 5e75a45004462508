% Alder controls Birch, and with Birch's shares also Cedar. Nobody controls Elm.
owns(alder,birch,6).
owns(alder,cedar,3).
owns(birch,cedar,4).
owns(cedar,elm,2).
owns(dogwood,birch,1).
owns(dogwood,elm,5).
