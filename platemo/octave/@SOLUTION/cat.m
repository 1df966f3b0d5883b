function P = cat(dimension, varargin)
    parts = varargin(~cellfun('isempty', varargin));
    for k = 1:numel(parts)
        parts{k} = unwrap(parts{k});
    end
    if isempty(parts)
        parts = {unwrap([])};
    end
    P = class(cat(dimension, parts{:}), 'SOLUTION');
end
