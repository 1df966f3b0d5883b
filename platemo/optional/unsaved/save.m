function save(varargin)
% Saves nothing. Some problems save the data that they draw, and runs side by side would read half a
% file. The data are drawn from one seed, so they are the same each time.
end
