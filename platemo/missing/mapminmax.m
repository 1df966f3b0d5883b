function [y, map] = mapminmax(x, varargin)
% Maps each row to [-1, 1] or to given ends; 'apply' and 'reverse' use such a map again. A constant
% row is left as it is.
    if ischar(x)
        [values, map] = varargin{:};
        if strcmp(x, 'apply')
            y = (values - map.xoffset) .* map.gain + map.ymin;
        else
            y = (values - map.ymin) ./ map.gain + map.xoffset;
        end
        return
    end
    ends = [-1, 1];
    ends(1:numel(varargin)) = [varargin{:}];
    map = struct('xoffset', min(x, [], 2), 'gain', diff(ends) ./ (max(x, [], 2) - min(x, [], 2)), 'ymin', ends(1));
    constant = ~isfinite(map.gain);
    map.gain(constant) = 1;
    map.xoffset(constant) = map.ymin;
    y = mapminmax('apply', x, map);
end
