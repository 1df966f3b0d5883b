function count = width(x)
% The number of columns.
    count = size(x, 2);
end
