function [sorted, order] = sortrows(x, keys = 1:columns(x), direction = 'ascend')
% Octave's sortrows takes no direction in words.
    if ischar(keys)
        [keys, direction] = deal(1:columns(x), keys);
    end
    if strcmp(direction, 'descend')
        keys = -keys;
    end
    order = (1:rows(x)).';
    for key = fliplr(keys(:).')
        [~, at] = sort(x(order, abs(key)), ifelse(key > 0, 'ascend', 'descend'));
        order = order(at);
    end
    sorted = x(order, :);
end
