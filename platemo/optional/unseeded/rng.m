function state = rng(varargin)
% Leaves the generator as the run's seed has set it, where a class would seed it by the clock.
    state = [];
end
